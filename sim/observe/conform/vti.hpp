#pragma once

#include "sim/observe/conform/bench.hpp"

namespace ttl8800::conform::vti {

inline constexpr int block = 1024;

// Jumpers choose where the board is, so unless `vti.address` is given it is wherever the card answers. Keeps
// the bench's other cycles away from there. Gives up the procedure if there is no such block.
std::uint16_t find_block(Bench& bench);

Procedure bus_side();
Procedure picture();

}  // namespace ttl8800::conform::vti
