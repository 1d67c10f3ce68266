// Any case file or typed answer is refused in one line, or is read. A case that is read can be saved and read
// again.
#include <cstdlib>

#include "cpp_models/common/error.hpp"
#include "cpp_models/common/text_encoding.hpp"
#include "sim/observe/diagnosis/case.hpp"
#include "sim/observe/diagnosis/readings.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ttl8800;
  const std::string text = decode_text({data, size});
  if (read_printout(text).value_or(std::vector<std::uint8_t>()).size() > size) std::abort();
  try {
    for (const Look& look : read_looks(text, "fuzz")) {
      if (look.address.value_or(0) > 0xFFFF || look.data.value_or(0) > 0xFF) std::abort();
    }
  } catch (const InputError& /*refused*/) {
  }
  std::string saved;
  try {
    saved = Case::parse(text, "fuzz").text();
  } catch (const InputError& /*refused*/) {
    return 0;
  }
  if (Case::parse(saved, "fuzz").text() != saved) std::abort();
  return 0;
}
