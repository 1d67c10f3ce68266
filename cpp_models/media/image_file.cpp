#include "cpp_models/media/image_file.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <functional>

#include "cpp_models/common/deflate.hpp"

namespace ttl8800 {
namespace {

// games.dsk gives games.saved.scp, or games.saved-2.scp if that is taken.
std::string free_name_beside(const std::string& path, std::string_view extension) {
  const auto dot = path.find_last_of("./");
  const std::string stem = dot != std::string::npos && path[dot] == '.' ? path.substr(0, dot) : path;
  for (int count = 1;; ++count) {
    std::string name =
        fmt::format("{}.saved{}{}", stem, count == 1 ? "" : fmt::format("-{}", count), extension);
    if (struct stat status{}; lstat(name.c_str(), &status) != 0) return name;
  }
}

std::size_t fingerprint(const Bytes& contents) { return std::hash<std::string_view>()(as_text(contents)); }

std::uint32_t checksum(const ImageSource& source) {
  constexpr std::size_t block = 1 << 20;
  std::uint32_t sum = 0;
  for (std::size_t at = 0; at < source.size(); at += block) {
    sum = continue_crc32(sum, source.read(at, std::min(block, source.size() - at)));
  }
  return sum;
}

}  // namespace

ImageFile::ImageFile(std::string path, Writes writes)
    : path_(std::move(path)),
      file_(writes == Writes::saved && !is_read_only(path_) ? std::optional<LockedFile>(path_)
                                                            : std::nullopt),
      source_(path_),
      format_(&identify_image(source_)),
      image_(format_->open(source_)),
      diskette_(std::make_unique<Diskette>(image_)) {
  diskette_->write_protected = !file_ && writes != Writes::discarded;
}

void ImageFile::require_kind(DisketteKind wanted) const {
  const DisketteKind kind = image_->kind();
  if (kind == wanted) return;
  const char* place = "no simulated controller reads it";
  if (kind == hard_sectored_8_inch) place = "it works in `ttl8800 run altair`";
  if (kind == hard_sectored_mini)
    place =
        "the minidisk's 88-MDS controller is not simulated, but `ttl8800 disk` reads and writes its files";
  if (kind == soft_sectored_8_inch) place = "it works in `ttl8800 run digital-group` with 8-inch drives";
  if (kind == soft_sectored_mini) place = "it works in `ttl8800 run digital-group --set drive.type=mini`";
  throw InputError("{}: this is {} (a {}), and the drive takes a {}; {}", path_, format_->description,
                   kind.description(), wanted.description(), place);
}

bool ImageFile::unsaved() const { return file_ && (diskette_->changed() || !pending_.empty()); }

std::vector<std::string> ImageFile::save() {
  if (!unsaved()) return {};
  pending_.merge(diskette_->take_changes());
  // Once the format has failed in earnest, the file is left as it last was, not part new and part old.
  const auto given_up = [&] { return loss_ && !loss_->slight; };
  if (!given_up()) {
    if (!in_file_) in_file_ = fingerprint(image_->contents());
    for (const int track : pending_) {
      for (const Loss& loss : image_->write_track(track, diskette_->track(track))) {
        if (!loss_ || (loss_->slight && !loss.slight)) loss_ = loss;
      }
    }
  }
  if (!given_up()) {
    const Bytes contents = image_->contents();
    if (fingerprint(contents) != in_file_) file_->replace(contents);
    in_file_ = fingerprint(contents);
  }
  std::vector<std::string> notices;
  if (loss_) {
    std::string notice =
        fmt::format("{}: {} cannot hold what was written ({})", path_, format_->description, loss_->text());
    if (image_->tracks() > most_tracks) {
      notice += ", and no flux format has so many tracks; the rest is saved";
    } else {
      if (!copy_.file || !update_copy(pending_)) start_copy();
      notice += fmt::format("; the whole diskette is saved as {}{}", copy_.file->path(),
                            given_up() ? ", and this file is no longer updated" : "");
    }
    if (notice != last_notice_) notices.push_back(last_notice_ = std::move(notice));
  }
  pending_.clear();
  return notices;
}

void ImageFile::archive(Archive& state) {
  const std::uint64_t own = checksum(source_);
  std::uint64_t opened = own;
  std::uint64_t saved = file_ ? checksum(ImageSource(path_)) : own;
  state("crc_as_opened", opened);
  state("crc_as_saved", saved);
  if (own != opened && own != saved) {
    throw InputError("{} is not the image that the state was saved with, or has been written since", path_);
  }
  state("flux", *diskette_);
}

// False if the copy's own format has turned out too narrow, and there is a roomier one.
bool ImageFile::update_copy(const std::set<int>& tracks) {
  for (const int track : tracks) {
    const bool lost = !copy_.image->write_track(track, diskette_->track(track)).empty();
    if (lost && !copy_.format->roomier.empty()) return false;
  }
  if (copy_.file) {
    copy_.file->replace(copy_.image->contents());
  } else {
    copy_.file.emplace(free_name_beside(path_, copy_.format->extension), copy_.image->contents());
  }
  return true;
}

void ImageFile::start_copy() {
  std::set<int> every_track;
  for (int track = 0; track < diskette_->tracks(); ++track) every_track.insert(track);
  const ImageFormat* format = copy_.file ? copy_.format : format_;
  while ((format = find_image_format(format->roomier)) != nullptr) {
    copy_ = {format, format->blank(image_->kind()), std::nullopt};
    if (copy_.image && update_copy(every_track)) return;
  }
  throw InputError("{}: no format can hold what was written ({})", path_, loss_.value_or(Loss{}).text());
}

}  // namespace ttl8800
