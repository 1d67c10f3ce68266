#include "sim/machine/demo_disk.hpp"

#include "cpp_models/media/altair_codec.hpp"
#include "cpp_models/programs/program_image.hpp"
#include "sim/kernel/assets.hpp"

namespace ttl8800 {

Bytes demo_disk_image() {
  const std::string_view hex = find_asset("firmware/demo.hex")->contents;
  Bytes boot_file;
  for (const auto& segment : parse_program("firmware:demo", Bytes(hex.begin(), hex.end())).segments) {
    boot_file.resize(static_cast<std::size_t>(segment.address));
    boot_file.insert(boot_file.end(), segment.bytes.begin(), segment.bytes.end());
  }
  return altair::boot_image(boot_file);
}

}  // namespace ttl8800
