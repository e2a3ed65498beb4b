// Locates in the nearest diagram of segments, where polygons and shared ends have a say in ties.
#include <optional>
#include <unordered_map>

#include "derive/locate/nearest_features.hpp"
#include "derive/locate/search.hpp"
#include "derive/locate/wedge_ties.hpp"

namespace nearfar::derive {
namespace {

/// Finds the nearest site of a record that holds a query, where another record's site is nearer.
class OwnSites {
 public:
  /// Only a record with another's feature inside its polygons can be asked.
  OwnSites(const Sites& sites, const Coverage& coverage) : sites_(sites) {
    for (Index feature = 0; feature < coverage.feature_count(); ++feature) {
      for (const auto [record, site] :
           {coverage.on(feature), coverage.beside(2 * feature), coverage.beside(2 * feature + 1)}) {
        if (record == no_index || (site != no_index && sites.record(site) == record)) continue;
        if (!searches_.contains(record) && segments_of(record).size() > most_to_scan)
          searches_.try_emplace(record, planar::arrange(segments_of(record), 0));
      }
    }
  }

  [[nodiscard]] Index nearest(Index record, Point query) const {
    const Index first = to_index(sites_.first_site(record));
    if (const auto search = searches_.find(record); search != searches_.end()) {
      Index hint = no_index;
      return first + search->second.find(query, hint).site;
    }
    const std::span<const Segment> own = segments_of(record);
    NEARFAR_ASSERT(own.size() <= most_to_scan);
    Index best = 0;
    for (Index i = 1; i < own.size(); ++i)
      best = planar::compare_distances(own[i], query, own[best], query) < 0 ? i : best;
    return first + best;
  }

 private:
  static constexpr std::size_t most_to_scan = 16;

  [[nodiscard]] std::span<const Segment> segments_of(Index record) const {
    const std::size_t first = sites_.first_site(record);
    return sites_.segments().subspan(first, sites_.first_site(record + 1) - first);
  }

  const Sites& sites_;
  std::unordered_map<Index, NearestFeatures> searches_;
};

class SegmentSearch : public detail::Search {
 public:
  SegmentSearch(const Diagram& searched, const LocatorOptions& options)
      : Search(searched),
        coverage_(diagram.sites().has_polygons()
                      ? std::make_unique<Coverage>(diagram.sites(), options.fill_rule, 0)
                      : nullptr),
        features_(coverage_ ? NearestFeatures(coverage_->arrangement())
                            : NearestFeatures(planar::arrange(diagram.sites().segments(), 0))),
        ties_(options.ties),
        wedge_ties_(diagram, options.ties) {
    if (options.filled && coverage_) inside_.emplace(diagram.sites(), *coverage_);
  }

  Location locate(Point query, Index& hint) const override {
    NearestFeatures::Finding found = features_.find(query, hint, coverage_.get());
    const Hold hold = found.hold;
    if (inside_ && hold.record != no_index) {
      const bool is_own = hold.site != no_index && diagram.sites().record(hold.site) == hold.record;
      return {is_own ? hold.site : inside_->nearest(hold.record, query), 0};
    }
    Index site = hold.site != no_index ? hold.site : found.site;
    if (ties_ == Ties::cells) {
      if (found.count > 1) found = features_.find_with_faces(query, hint, coverage_.get());
      const Index taker =
          found.hold.site != no_index ? found.hold.site : wedge_ties_.settle(found.site, query);
      if (diagram.sites().record(taker) != diagram.sites().record(site)) site = taker;
    }
    return {site, model.distance(site, query)};
  }

 private:
  std::unique_ptr<const Coverage> coverage_;  // where there are polygons
  NearestFeatures features_;
  Ties ties_;
  WedgeTies wedge_ties_;
  std::optional<OwnSites> inside_;  // where they are filled
};

}  // namespace

std::unique_ptr<detail::Search> search_nearest_segments(const Diagram& diagram,
                                                        const LocatorOptions& options) {
  return std::make_unique<SegmentSearch>(diagram, options);
}

}  // namespace nearfar::derive
