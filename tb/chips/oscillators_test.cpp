#include <doctest/doctest.h>

#include "tb/chips/walks.hpp"

namespace ttl8800::test {

TEST_CASE("74s124: rests high, and while enabled times one half period after another") {
  walk_sequence("74s124", {{"en1_n", 1}},
                {"en1_n cx1_done | y1 cx1_start", "H H | H L", "L H | H H", "L L | L L", "L H | H H",
                 "L L | L L", "H L | H L", "H H | H L"});
}

TEST_CASE("8224: the phases follow the crystal, and clock RESET and READY") {
  walk_sequence("8224", {{"resin_n", 1}},
                {
                    "xtal2 resin_n rdyin sync | phi1,phi2,phi2_ttl reset ready ststb_n",
                    "L H L L | LHH L L H",
                    "^ L H L | HLL L L H",
                    "H L H ^ | HLL L L L",
                    "v L H L | LHH H H L",
                });
}

TEST_CASE("8224: OSC swings each time that its network runs out, and starts it again") {
  walk_sequence("8224", {}, {"osc_done | osc osc_start", "L | H H", "H | L L", "L | H H"});
}

}  // namespace ttl8800::test
