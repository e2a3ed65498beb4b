#include "io/read/recode.hpp"

#include <algorithm>

#include "io/read/charset.hpp"
#include "io/read/encoding.hpp"
#include "io/read/text.hpp"

namespace nearfar::io {
namespace {

/// The names and values that are not plain ASCII, one to a line.
std::string foreign_text(const Dataset& dataset) {
  std::string lines;
  const auto add = [&](std::string_view text) {
    if (!std::ranges::all_of(text, is_ascii)) lines.append(text).append("\n");
  };
  for (const Schema::Column& column : dataset.properties.schema().columns) add(column.name);
  for (std::size_t record = 0; record < dataset.sites.record_count(); ++record) {
    for (const Property& property : dataset.properties.of(record)) add(property.value);
  }
  return lines;
}

}  // namespace

void recode(Dataset& dataset, const std::string& declared, const ReadOptions& options) {
  const std::string sample = foreign_text(dataset);
  if (sample.empty()) return;
  std::string encoding = options.encoding;
  if (encoding.empty() && Converter(declared).is_known()) encoding = declared;
  if (encoding.empty() && is_mostly_utf8(sample)) encoding = "UTF-8";
  if (encoding.empty()) encoding = options.fallback_encoding;
  if (encoding.empty()) {
    Guess guess = guess_encoding(sample);
    encoding = std::move(guess.encoding);
    dataset.notes.push_back(std::move(guess.note));
  }
  if (names_utf8(encoding) && is_utf8(sample)) return;

  // A field of fixed width often ends in the middle of a character, so that is no error.
  Converter converter(encoding);
  if (!converter.is_known()) throw Error("this system cannot read " + encoding);
  std::string first_loss;
  const auto decoded = [&](std::string_view bytes) {
    std::string text;
    bool is_whole = true;
    for (converter.convert(bytes, text); !bytes.empty(); converter.convert(bytes, text)) {
      text += "\uFFFD";
      bytes.remove_prefix(1);
      is_whole = false;
    }
    if (!is_whole && first_loss.empty()) first_loss = text;
    return text;
  };
  Properties properties;
  properties.schema() = dataset.properties.schema();
  for (Schema::Column& column : properties.schema().columns) column.name = decoded(column.name);
  for (std::size_t record = 0; record < dataset.sites.record_count(); ++record) {
    for (const auto& [name, value, type] : dataset.properties.of(record)) {
      properties.add(record, {decoded(name), decoded(value), type});
    }
  }
  dataset.properties = std::move(properties);
  if (first_loss.empty()) return;
  dataset.notes.push_back("bytes that are not " + encoding + " become U+FFFD, as in " +
                          cited(first_loss) + "; if it is in another encoding, pass --encoding");
}

}  // namespace nearfar::io
