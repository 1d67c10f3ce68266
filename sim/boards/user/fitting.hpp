#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/boards/user/card_design.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800 {

// Builds a design. Throws InputError.
using DesignSource = std::function<CardDesign(Machine& machine, const CardBuild& build)>;

// Makes the card, and what is on its cable.
using CardFitter = void (*)(Machine& machine, CardDesign design);

// The boards whose place a card can take.
const std::vector<std::string>& replaceable_boards();
// Has the machine fit a user's card, in the place of `replaced` unless that is empty. It gets that
// board's usual devices, unless `fit` is given.
void add_user_card(MachineSpec& spec, DesignSource source, const std::string& replaced,
                   CardFitter fit = nullptr);

// The run may want a trace. So the card, if there is one, keeps its signals, unless a setting says otherwise.
void keep_card_signals(MachineSpec& spec);

void fit_as_dcdd(Machine& machine, CardDesign design);
void fit_as_pio(Machine& machine, CardDesign design);
void fit_as_vti(Machine& machine, CardDesign design);

}  // namespace ttl8800
