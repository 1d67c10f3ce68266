#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/host/card/card_request.hpp"
#include "sim/host/card/verilator_output.hpp"

namespace ttl8800 {

// Why a card cannot have that port, if so.
std::optional<std::string> fault_of(const TopPort& port);
// A note, if it is an output whose name is nearly that of one that the card lacks.
std::optional<std::string> doubt_about(const TopPort& port, const std::vector<TopPort>& ports);

// The module ttl8800_slot, which puts a design with these sound ports between the words of a CardModel. With
// `rises_only`, the design's `clk` rises and falls within one evaluation.
std::string slot_verilog(const std::string& top, const std::vector<TopPort>& ports,
                         const CardRequest& request, bool rises_only);

// The file ttl8800_font.vh, which any design may include.
std::string font_verilog();

}  // namespace ttl8800
