// What each format can hold of a column. A Shapefile's table is text of fixed widths.
#include <algorithm>
#include <set>

#include "io/gdal/load.hpp"
#include "io/read/text.hpp"
#include "io/write/fields.hpp"

namespace nearfar::io {
namespace {

constexpr std::size_t widest_field = 254;
constexpr std::size_t widest_integer = 18;  // GDAL reads a wider one as a real
constexpr std::size_t longest_field_name = 10;

void fit_to_shapefile(Plan& plan, gdal::Notes& notes) {
  using Type = Schema::Type;
  const Survey& survey = plan.survey;
  Type& type = plan.field.type;
  const auto say = [&](const std::string& what) {
    notes.push_back("the column " + cited(plan.name) + ' ' + what + "; a GeoPackage would hold it");
  };
  std::size_t width = std::max<std::size_t>(survey.longest, 1);
  bool fits = type != Type::date_time && type != Type::binary;
  if (type == Type::real32 || type == Type::real64) {
    const std::size_t decimals = std::max<std::size_t>(survey.decimals, 1);
    const std::size_t needed = survey.whole_digits + 1 + decimals;
    fits = needed <= widest_field;
    if (fits) {
      type = Type::real64;
      width = needed;
      plan.field.decimals = static_cast<int>(decimals);
    }
  } else if (type == Type::integer16 || type == Type::integer32 || type == Type::integer64) {
    fits = width <= widest_integer;
    width = std::max<std::size_t>(width, type == Type::integer64 ? widest_integer : 9);
    type = width > 9 ? Type::integer64 : Type::integer32;
  } else if (type == Type::boolean) {
    say("is written as 1 and 0");
    width = 1;
  } else if (type == Type::date) {
    width = 0;
  }

  if (width > widest_field && (type == Type::json || type == Type::binary)) {
    say("is left out, since a Shapefile holds 254 bytes of a value");  // a part is of no use
    plan.is_left_out = true;
  } else if (width > widest_field) {
    say("is cut short, since a Shapefile holds 254 bytes of a value");
  } else if (!fits) {
    say("is written as text");
  }
  if (!fits || type == Type::json) type = Type::text;
  plan.field.width = static_cast<int>(std::min(width, widest_field));
}

}  // namespace

void fit_types(std::vector<Plan>& plans, LayerFormat format, gdal::Notes& notes) {
  for (Plan& plan : plans) {
    if (plan.is_left_out) continue;
    const std::optional<Schema::Type> type = plan.declared ? plan.declared : plan.survey.type();
    if (plan.survey.has_zero_byte) {
      throw Error("the column " + cited(plan.name) + " has text with a zero byte, which " +
                  gdal::name_of(format) + " cannot hold; take it out, or write GeoJSON");
    }
    if (!type || type == Schema::Type::time) {
      notes.push_back("the column " + cited(plan.name) +
                      " is written as text, since no other type holds all its values");
    } else {
      plan.field.type = *type;
    }
    if (format == LayerFormat::flatgeobuf && type == Schema::Type::date) {
      notes.push_back("the column " + cited(plan.name) +
                      " may read back with a time of day, since FlatGeobuf has one type for both");
    }
    if (format == LayerFormat::shapefile) fit_to_shapefile(plan, notes);
  }
}

void fit_names(std::vector<Plan>& plans, LayerFormat format, gdal::Notes& notes) {
  const bool is_shapefile = format == LayerFormat::shapefile;
  const std::size_t limit = is_shapefile ? longest_field_name : std::string::npos;
  std::set<std::string> taken;  // the formats, or GDAL, take no heed of letter case
  const auto claim = [&](Plan& plan, const std::string& name) {
    if (taken.insert(lower_case(name)).second) plan.field.name = name;
  };
  const auto stem_of = [&](const Plan& plan) {
    std::string stem(is_shapefile ? trimmed(plan.name) : plan.name);
    std::ranges::replace_if(
        stem, [&](char c) { return c == 0 || (is_shapefile && c == ':'); }, '_');
    return stem.empty() ? "column" : stem;
  };

  // The names that can stay are handed out first. The ids, at the front, come last.
  for (const bool ours : {true, false}) {
    for (auto plan = plans.begin() + 1; plan != plans.end(); ++plan) {
      const bool can_stay = plan->name.size() <= limit && stem_of(*plan) == plan->name;
      if (!plan->is_left_out && plan->is_ours == ours && can_stay) claim(*plan, plan->name);
    }
  }
  std::string changes;
  for (Plan& plan : plans) {
    for (int attempt = 0; !plan.is_left_out && plan.field.name.empty(); ++attempt) {
      const std::string mark = attempt == 0   ? ""
                               : attempt == 1 ? "_"
                                              : '_' + std::to_string(attempt);
      claim(plan, std::string(trimmed(at_most(stem_of(plan), limit - mark.size()))) + mark);
    }
    if (plan.is_left_out || plan.field.name == plan.name) continue;
    changes += (changes.empty() ? "" : ", ") + cited(plan.name) + " as " + cited(plan.field.name);
  }
  if (changes.empty()) return;
  notes.push_back(std::string("names must differ by more than letter case") +
                  (is_shapefile ? " and fit in 10 bytes" : "") + ", so it has " + changes);
}

std::string_view at_most(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return text;
  while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;
  return text.substr(0, bytes);
}

}  // namespace nearfar::io
