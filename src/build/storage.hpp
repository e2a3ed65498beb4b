// What a Diagram's pointer leads to.
#pragma once

#include <mutex>

#include "nearfar/diagram.hpp"
#include "sites/model.hpp"
#include "topology/draft.hpp"

namespace nearfar {

struct Storage : Tables {
  Sites sites;
  Mode mode = Mode::nearest;
  Distance distance = Distance::nearest_point;
  topology::Draft draft;

  [[nodiscard]] sites::Model model() const { return sites::Model(sites, distance); }

  /// Few users walk from vertices, so this table is made when it is first asked for.
  [[nodiscard]] Index half_edge_from(Index vertex) const;

  static const Storage& of(const Tables& tables) { return static_cast<const Storage&>(tables); }

 private:
  mutable std::once_flag departures_made_;
  mutable Buffer<Index> departures_;
};

}  // namespace nearfar
