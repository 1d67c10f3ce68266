#pragma once

#include "sim/boards/user/card_design.hpp"
#include "sim/host/card/card_request.hpp"
#include "sim/machine/file_ledger.hpp"

namespace ttl8800 {

// Builds the design unless the cache has it, and loads it for good. Enters in `files` what it includes.
// Throws InputError.
CardDesign load_card(const CardRequest& request, const CardBuild& build, FileLedger& files);

}  // namespace ttl8800
