#pragma once

#include "cpp_models/common/files.hpp"

namespace ttl8800 {

// The .dsk image that boots firmware:demo.
Bytes demo_disk_image();

}  // namespace ttl8800
