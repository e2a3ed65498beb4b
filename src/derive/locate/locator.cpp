#include <string>

#include "build/weighted_search.hpp"
#include "derive/areas/holders.hpp"
#include "derive/locate/search.hpp"
#include "support/parallel.hpp"
#include "support/sort.hpp"
#include "support/vectors.hpp"

namespace nearfar {
namespace {

class WeightedSearch : public detail::Search {
 public:
  explicit WeightedSearch(const Diagram& searched)
      : Search(searched), owner_(search_weighted(diagram.sites(), diagram.mode())) {}

  Location locate(Point query, Index& /*hint*/) const override {
    const Index site = owner_(query);
    return {site, model.distance(site, query)};
  }

 private:
  OwnerSearch owner_;
};

std::unique_ptr<detail::Search> search_for(const Diagram& diagram, const LocatorOptions& options) {
  const sites::Traits traits = sites::Model(diagram).traits();
  if (traits.is_weighted) return std::make_unique<WeightedSearch>(diagram);
  if (diagram.mode() == Mode::farthest) return derive::search_farthest(diagram, options.ties);
  return traits.has_ends ? derive::search_nearest_segments(diagram, options)
                         : derive::search_nearest_sites(diagram);
}

}  // namespace

void derive::check_query(Point query, std::size_t number) {
  if (!(std::abs(query.x) <= max_coordinate && std::abs(query.y) <= max_coordinate)) {
    throw Error("query " + std::to_string(number) +
                ": coordinates must be finite and at most 1e100");
  }
}

Locator::Locator(const Diagram& diagram, unsigned threads)
    : Locator(diagram, LocatorOptions{.threads = threads}) {}

Locator::Locator(const Diagram& diagram, const LocatorOptions& options) {
  derive::check_filled(diagram, options.filled);
  if (diagram.sites().empty()) throw Error("there is no site, so no place has an owner");
  with_threads(options.threads, [&] { search_ = search_for(diagram, options); });
}

Location Locator::locate(Point query) const {
  derive::check_query(query, 0);
  Index hint = no_index;
  return search_->locate(query, hint);
}

Point Locator::nearest_point(Point query, Location location) const {
  derive::check_query(query, 0);
  if (location.site >= search_->diagram.sites().size())
    throw Error("there is no site " + std::to_string(location.site));
  const bool is_a_power = search_->diagram.sites().weighting() == Weighting::powers;
  return location.distance == 0 && !is_a_power ? query
                                               : search_->model.nearest_point(location.site, query);
}

// Close queries are taken together: they touch the same memory, and each is a hint for the next.
std::vector<Location> Locator::locate(std::span<const Point> queries, unsigned threads) const {
  if (queries.empty()) return {};
  if (queries.size() >= no_index) throw TooLarge("there are too many queries for one batch");
  Box box{queries[0], queries[0]};
  for (std::size_t i = 0; i < queries.size(); ++i) {
    derive::check_query(queries[i], i);
    box = enclose(box, queries[i]);
  }
  std::vector<Location> found(queries.size());
  with_threads(threads, [&] {
    Buffer<Keyed> order(queries.size());
    for_each_index(order.size(),
                   [&](std::size_t i) { order[i] = {locality_key(queries[i], box), to_index(i)}; });
    sort_by_key(order);
    for_blocks(order.size(), 2048, [&](std::size_t begin, std::size_t end) {
      Index hint = no_index;
      for (std::size_t i = begin; i < end; ++i) {
        if (i % 16 == 15) check_interrupt();
        __builtin_prefetch(&queries[order[std::min(i + 8, end - 1)].index]);
        found[order[i].index] = search_->locate(queries[order[i].index], hint);
      }
    });
  });
  return found;
}

}  // namespace nearfar
