# Prepares a header for Doxygen. The lines keep their numbers.

# The opening `//` comment becomes the description of the file. That takes one more line, for which
# `#pragma once` makes room.
NR == 1 { print "/// @file" }
!past && /^\/\// { print "/" $0; next }
{ past = 1 }
/^#pragma once/ { next }

# Two things are hidden: a class's private part, whose types Doxygen would link to and not show,
# and the specializations of standard templates after our namespace, which it cannot place.
/^(namespace |[}];| public:)/ { hidden = 0 }
{ print hidden ? "" : $0 }
/^( private:|[}]  \/\/ namespace nearfar)/ { hidden = 1 }
