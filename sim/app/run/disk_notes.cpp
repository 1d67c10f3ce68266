#include "sim/app/disk/requested_disk.hpp"
#include "sim/machine/disk_remarks.hpp"
#include "sim/machine/drive_bay.hpp"
#include "sim/machine/run.hpp"

namespace ttl8800 {
namespace {

// Tells what is unusual about the images in the drives. It changes nothing that the machine does.
class DiskNotes final : public RunFeature {
 public:
  void start(Run& run) override {
    for (const DriveBay* bay : run.machine.all<DriveBay>()) {
      for (int number = 0; number < bay->size(); ++number) {
        if (const ImageFile* file = bay->image(number))
          disk_tools::print_remarks(file->path(), remarks_on_disk(run.machine, number, *file));
      }
    }
  }
};

// After the features that create files, so that a run which they refuse says one line.
const Registered<RunFeatureType> registered{{"disk-notes", 85, make<RunFeature, DiskNotes>}};

}  // namespace
}  // namespace ttl8800
