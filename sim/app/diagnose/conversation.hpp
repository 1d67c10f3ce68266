#pragma once

#include "sim/app/diagnose/consultation.hpp"

namespace ttl8800 {

// Asks and takes answers at the terminal, until the user leaves. The consultation has been reviewed.
void converse(Consultation& consultation, const ReadOptions& options);

}  // namespace ttl8800
