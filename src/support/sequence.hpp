// What a sweep line holds: a balanced tree whose order is given by where things are inserted.
#pragma once

#include <boost/intrusive/set.hpp>

namespace nearfar {

/// The base of anything in a Sequence. The sequence does not own it.
using SequenceHook =
    boost::intrusive::set_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>>;

struct NeverCompared {
  bool operator()(const SequenceHook& /*a*/, const SequenceHook& /*b*/) const { return false; }
};

/// Add with `insert_before`, and search with `lower_bound` and a test of your own.
template <class Element>
using Sequence = boost::intrusive::multiset<Element, boost::intrusive::compare<NeverCompared>>;

}  // namespace nearfar
