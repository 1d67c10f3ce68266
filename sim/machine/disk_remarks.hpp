#pragma once

#include <vector>

#include "cpp_models/media/image_file.hpp"
#include "sim/machine/machine.hpp"

namespace ttl8800 {

// What is unusual about the image in that drive, and why it will not boot if that is known.
std::vector<Remark> remarks_on_disk(const Machine& machine, int drive, const ImageFile& file);

}  // namespace ttl8800
