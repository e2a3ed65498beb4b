// One way to search for each kind of diagram.
#pragma once

#include <memory>

#include "nearfar/locate.hpp"
#include "sites/model.hpp"
#include "support/index.hpp"

namespace nearfar {

class detail::Search {
 public:
  explicit Search(const Diagram& searched) : diagram(searched), model(diagram) {}
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  /// `hint` carries what a search may learn from one query to the next. It starts as `no_index`.
  [[nodiscard]] virtual Location locate(Point query, Index& hint) const = 0;

  const Diagram diagram;
  const sites::Model model;
};

namespace derive {

/// For sites that are one feature each, and for those that have ends.
std::unique_ptr<detail::Search> search_nearest_sites(const Diagram& diagram);
std::unique_ptr<detail::Search> search_nearest_segments(const Diagram& diagram,
                                                        const LocatorOptions& options);
std::unique_ptr<detail::Search> search_farthest(const Diagram& diagram, Ties ties);

/// Throws Error, with the query's number, unless it is within the limit on coordinates.
void check_query(Point query, std::size_t number);

}  // namespace derive
}  // namespace nearfar
