#pragma once

#include <cstdint>
#include <filesystem>

namespace ttl8800 {

// Of the sources that go into every card's library.
std::uint64_t glue_digest();

// Compiles the model in `folder`/model into `folder`/card.so. Verilator's own code is the same for every
// card, and is kept in `cache`. Throws InputError.
void compile_card(const std::filesystem::path& folder, const std::filesystem::path& cache, bool rises_only);

}  // namespace ttl8800
