// The one function that the page's worker calls. protocol.ts has the types of the requests and their answers.
#include <map>

#include "cpp_models/common/text.hpp"
#include "sim/boards/vti/video_board.hpp"
#include "sim/host/web/views.hpp"
#include "sim/machine/demo_disk.hpp"
#include "sim/machine/disk_remarks.hpp"
#include "sim/machine/drive_bay.hpp"
#include "sim/machine/pane.hpp"

namespace ttl8800::web {
namespace {

using Names = std::vector<std::string>;

std::unique_ptr<LiveMachine> live;
Screen screen;
Names rows, wires;

template <class T>
std::optional<T> optional_in(const Json& request, const char* key) {
  return request.contains(key) && !request[key].is_null() ? std::optional(request[key].get<T>())
                                                          : std::nullopt;
}

DriveBay& bay() { return *live->machine.find<DriveBay>(); }

Json remarks_on(int drive) {
  Json lines = Json::array();
  const ImageFile& image = *bay().image(drive);
  for (const Remark& remark : remarks_on_disk(live->machine, drive, image))
    lines.push_back(printable(image.path() + ": " + remark.text));
  return lines;
}

// The machine that is running goes on, unless the new one can be built.
Json start(const Json& request) {
  MachineSpec spec = read_machine_file(request["machine"]);
  spec.add_board("dcdd");
  for (const std::string& board : request["boards"].get<Names>()) spec.add_board(board);
  for (const std::string& path : request["disks"].get<Names>()) spec.disks.emplace(spec.disks.size(), path);
  spec.settings.set("switches", std::to_string(request["switches"].get<unsigned>() >> 8), "the panel");
  live = std::make_unique<LiveMachine>(std::move(spec));
  screen = {};
  live->set_switches(request["switches"]);
  if (auto* video = live->machine.find<VideoBoard>()) video->switch_on_monitor();
  live->probes.follow(rows, wires);
  Json remarks = Json::array();
  for (const auto& disk : live->machine.spec.disks) {
    for (const Json& line : remarks_on(disk.first)) remarks.push_back(line);
  }
  return remarks;
}

Json insert(const Json& request) {
  bay().insert(request["drive"], request["path"]);
  return remarks_on(request["drive"]);
}

void follow(const Json& request) {
  rows = request["rows"].get<Names>();
  wires = request["wires"].get<Names>();
  if (live && live->probes.follow(rows, wires)) live->show_present();
}

Json advance(const Json& request) {
  std::vector<Probes::Edge> edges;
  for (const Json& edge : request["until"])
    edges.push_back({edge["name"], optional_in<std::uint64_t>(edge, "value")});
  live->probes.await(edges);
  const bool at_edge =
      live->advance(request["to"], std::chrono::milliseconds(request["patience"].get<int>()));
  return {{"time", live->shown_time()}, {"atEdge", at_edge}, {"printed", live->take_printed()}};
}

Json look(const Json& request) {
  const Time span = request["span"], end = optional_in<Time>(request, "end").value_or(live->shown_time());
  const Time grain = std::max<Time>(1, span / request["pixels"].get<int>());
  const Processor& processor = *live->machine.processor;
  const auto measured = live->take_measurement();
  return {
      {"time", live->shown_time()},
      {"halted", processor.halted_for_good() ? processor.why_halted() : ""},
      {"levels", wire_levels(*live, wires, optional_in<Time>(request, "since").value_or(live->shown_time()))},
      {"end", end},
      {"rows", waveforms(*live, rows, end - span, end, grain)},
      {"lamps", live->lamps ? Json(live->lamps->look()) : Json()},
      {"screen", screen.look(live->machine)},
      {"timing", measured ? timing(*measured) : Json()}};
}

// The edges of a row on either side of a time, as far as they have been shown.
Json edges_around(const Json& request) {
  const Probes::Probe* probe = live->probes.find(request["name"]);
  // After some hours JavaScript's numbers no longer hold every picosecond.
  const Time time = request["time"], rounding = time >> 52;
  const auto before = probe == nullptr ? std::nullopt : probe->history.edge_before(time - rounding);
  const Time after = probe == nullptr ? never : probe->history.edge_after(time + rounding);
  return {{"before", before ? Json(*before) : Json()},
          {"after", after <= live->shown_time() ? Json(after) : Json()}};
}

void type(const Json& request) {
  const std::string keys = request["keys"];
  if (request["keyboard"] == "console") return live->type(keys);
  for (Pane* pane : live->machine.all<Pane>()) {
    for (const char key : keys) pane->key(static_cast<std::uint8_t>(key));
  }
}

void push(const Json& request) {
  if (!live->hand) return;
  const auto control = static_cast<Control>(request["control"].get<int>());
  request["down"].get<bool>() ? live->hand->hold(control) : live->hand->release(control);
}

const std::map<std::string, Json (*)(const Json&)> questions{
    {"start", start},
    {"insert", insert},
    {"advance", advance},
    {"look", look},
    {"edgesAround", edges_around},
    {"drives", [](const Json&) { return live ? drives(live->machine) : Json::array(); }}};

const std::map<std::string, void (*)(const Json&)> orders{
    {"follow", follow},
    {"type", type},
    {"setSwitches", [](const Json& request) { live->set_switches(request["up"]); }},
    {"push", push},
    {"requireSignal", [](const Json& request) { live->probes.require(request["name"]); }},
    {"hold", [](const Json& request) { live->hold(request["pin"], optional_in<bool>(request, "level")); }},
    {"measure", [](const Json& request) { live->measure(request["span"]); }},
    {"logBus", [](const Json& request) { live->log_bus(request["path"], request["end"]); }},
    {"finishBusLog", [](const Json&) { live->finish_bus_log(); }},
    {"saveDisks", [](const Json&) { bay().save(); }},
    {"writeDemoDisk", [](const Json& request) { write_file(request["path"], demo_disk_image()); }},
    {"writeVcd",
     [](const Json& request) { live->probes.write_vcd(request["path"], rows, live->shown_time()); }}};

Json answer(const std::string& name, const char* text) {
  try {
    const Json request = Json::parse(text);
    if (const auto question = questions.find(name); question != questions.end())
      return {{"value", question->second(request)}};
    orders.at(name)(request);
    return Json::object();
  } catch (const InputError& error) {
    return {{"error", printable(error.what())}};
  } catch (const std::exception& error) {
    return {{"error", "internal error: " + printable(error.what())}};
  }
}

}  // namespace
}  // namespace ttl8800::web

// Gives {"value": ...} or {"error": "one line"}, which is good until the next call.
extern "C" const char* ttl8800_ask(const char* name, const char* request) {
  static std::string text;
  using ttl8800::web::Json;
  text = ttl8800::web::answer(name, request).dump(-1, ' ', false, Json::error_handler_t::replace);
  return text.c_str();
}
