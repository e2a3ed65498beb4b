// The words of the command line and what they mean. Each function throws UsageError.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "arguments.hpp"

namespace nearfar::cli {

std::optional<Command> command_named(const std::string& word);
std::string name_of(Command command);
std::string name_of(Measure measure);
Measure measure_named(const std::string& word);
SiteKind site_kind_named(const std::string& word);
Metric metric_named(const std::string& word);
Algorithm algorithm_named(const std::string& word);
FillRule fill_rule_named(const std::string& word);
Ties ties_named(const std::string& word);
/// For `--by`.
bool names_records(const std::string& word);

Format default_format(Command command);
Format format_named(Command command, const std::string& word);
Format format_of_path(Command command, const std::string& path);

/// A finite number within the limit on coordinates, given for `option`.
double number_for(const std::string& option, const std::string& word);
std::size_t count_for(const std::string& option, std::string_view word);
/// A size such as 4G or 512MiB.
std::size_t bytes_in(const std::string& word);

}  // namespace nearfar::cli
