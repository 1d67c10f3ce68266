#include "sim/machine/disk_remarks.hpp"

#include "cpp_models/filesystems/altair_layout.hpp"
#include "cpp_models/filesystems/recognition.hpp"

namespace ttl8800 {
namespace {

bool is_simh_system_disk(const ImageFile& file) {
  if (file.format().name != "altair") return false;
  const SectorImage sectors(SectorImage::Family::altair, file.image().contents(), file.image().tracks());
  if (altair::boot_fault(sectors).empty() || !altair::has_simh_boot_file(sectors)) return false;
  const auto systems = likely_file_systems(sectors);
  return systems.size() == 1 && systems.front().what.layout != nullptr &&
         systems.front().what.layout->framing == cpm::Framing::simh;
}

void add_simh_advice(const MachineSpec& spec, std::vector<Remark>& remarks) {
  if (spec.programs.empty()) {
    remarks.push_back(
        {"it has SIMH's layout, which the boot ROM cannot read; it boots with --rom firmware:boot-simh "
         "--set 2sio.holds_reset=false --discard-writes",
         true});
  } else if (!spec.discard_writes) {
    remarks.push_back(
        {"SIMH's own BIOS begins each write too late for a real 88-DCDD, and spoils the sector; "
         "--discard-writes keeps the images as they are",
         true});
  }
}

}  // namespace

std::vector<Remark> remarks_on_disk(const Machine& machine, int drive, const ImageFile& file) {
  std::vector<Remark> remarks = file.image().remarks();
  const bool boots =
      drive == 0 && machine.scheduler.now() == 0 && !machine.spec.start && machine.boot_address;
  if (boots && is_simh_system_disk(file)) add_simh_advice(machine.spec, remarks);
  return remarks;
}

}  // namespace ttl8800
