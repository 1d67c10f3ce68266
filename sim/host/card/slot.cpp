#include "sim/host/card/slot.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cpp_models/common/text.hpp"
#include "cpp_models/video/font.hpp"
#include "sim/boards/user/ports.hpp"
#include "sim/kernel/assets.hpp"

namespace ttl8800 {
namespace {

std::string describe_width(int width) {
  return width == 0 ? "an array" : fmt::format("{} bit{} wide", width, width == 1 ? "" : "s");
}

std::string bits_of(const char* word, const CardPort& port) {
  return fmt::format("{}[{}:{}]", word, port.shift + port.width - 1, port.shift);
}

int width_among(const std::vector<TopPort>& ports, std::string_view name) {
  const auto port = std::ranges::find(ports, name, &TopPort::name);
  return port == ports.end() ? 0 : port->width;
}

// Without `data_in_on`, a line is driven unless it floats.
std::string data_in_verilog(const std::vector<TopPort>& ports) {
  const int enables = width_among(ports, "data_in_on");
  if (width_among(ports, "data_in") == 0) return "  wire [7:0] data_in = 8'hFF, driven = 0, data_in_on;\n";
  if (enables != 0) {
    return fmt::format(
        "  tri1 [7:0] data_in;\n  wire [{}:0] data_in_on;\n  wire [7:0] driven = {{{}{{data_in_on}}}};\n",
        enables - 1, 8 / enables);
  }
  // Unless some driver of the net can float, Verilator takes a 0 on it for floating.
  std::string text = "  wire [7:0] data_in, driven;\n  assign data_in = 8'hzz;\n";
  for (int bit = 0; bit < 8; ++bit)
    text += fmt::format("  assign driven[{0}] = data_in[{0}] !== 1'bz;\n", bit);
  return text;
}

}  // namespace

std::optional<std::string> fault_of(const TopPort& port) {
  using enum TopPort::Direction;
  const CardPort* known = find_card_port(port.name);
  if (known == nullptr && port.direction == output) return std::nullopt;
  if (known == nullptr && port.direction == inout)
    return fmt::format(
        "'{}' is an inout; the Altair's data lines are the input data_out and the output data_in", port.name);
  if (known == nullptr) {
    std::vector<std::string> inputs;
    for (const CardPort& each : card_ports) {
      if (!each.is_output()) inputs.emplace_back(each.name);
    }
    return fmt::format("unknown input '{}'{}", port.name, did_you_mean(lower_case(port.name), inputs));
  }
  if (port.direction != (known->is_output() ? output : input)) {
    const char* hint = port.name.starts_with("data_") ? "; the data lines are named as the CPU sees them"
                       : port.name == "vi_n"          ? "; the input bus_vi_n has what all cards pull"
                                                      : "";
    return fmt::format("the port '{}' must be an {}{}", port.name, known->is_output() ? "output" : "input",
                       hint);
  }
  const bool is_enable = port.name == "data_in_on";
  if (port.width == known->width || (is_enable && port.width == 1)) return std::nullopt;
  return fmt::format("the port '{}' is {}, and must be {}{}", port.name, describe_width(port.width),
                     is_enable ? "1 or " : "", describe_width(known->width));
}

std::optional<std::string> doubt_about(const TopPort& port, const std::vector<TopPort>& ports) {
  constexpr std::size_t most_slips = 2, shortest_name = 4;
  if (find_card_port(port.name) != nullptr) return std::nullopt;
  for (const CardPort& known : card_ports) {
    const std::size_t slips = known.name.size() > shortest_name ? most_slips : 0;
    if (known.is_output() && width_among(ports, known.name) == 0 &&
        edit_distance(lower_case(port.name), known.name) <= slips)
      return fmt::format("the output '{}' is only traced; did you mean '{}'?", port.name, known.name);
  }
  return std::nullopt;
}

// The inputs are taken on a strobe, or Verilator would work out all that they reach at every edge of `clk`.
// Outputs are pulled up, for a card that lets them float.
std::string slot_verilog(const std::string& top, const std::vector<TopPort>& ports,
                         const CardRequest& request, bool rises_only) {
  std::string text =
      "`default_nettype wire\n"
      "module ttl8800_slot (input clk, rise, strobe, input [63:0] bus, socket, output [63:0] outputs);\n"
      "  reg [63:0] bus_held = bus, socket_held = socket;\n"
      "  always @(posedge strobe or negedge strobe) {bus_held, socket_held} <= {bus, socket};\n" +
      data_in_verilog(ports);
  text += rises_only ? "  reg risen = 0;\n  wire card_clk = rise != risen;\n  always @(posedge card_clk) "
                       "risen <= rise;\n"
                     : "  wire card_clk = clk;\n";
  std::vector<std::string> connections, parameters;
  // Most of the time data_in then need not be worked out.
  std::string outputs = "{48'd0, driven == 0 ? 16'h00FF : {driven, data_in | ~driven}}";
  for (const CardPort& port : card_ports) {
    const bool is_there = width_among(ports, port.name) != 0;
    if (is_there) {
      const std::string net = port.word == CardPort::Word::bus      ? bits_of("bus_held", port)
                              : port.word == CardPort::Word::socket ? bits_of("socket_held", port)
                              : port.is_output()                    ? std::string(port.name)
                                                                    : "card_clk";
      connections.push_back(fmt::format(".{}({})", port.name, net));
    }
    if (!port.is_output() || port.name.starts_with("data_in")) continue;
    text += fmt::format("  {} [{}:0] {};\n", port.idle != 0 ? "tri1" : "tri0", port.width - 1, port.name);
    outputs += fmt::format("\n      | 64'({}) << {}",
                           is_there ? std::string(port.name) : std::to_string(port.idle), port.shift);
  }
  for (const auto& [name, value] : request.parameters)
    parameters.push_back(fmt::format(".{}({})", name, value));
  return text + fmt::format("  \\{} #({}) card (\n      {});\n  assign outputs = {};\nendmodule\n", top,
                            join(parameters, ", "), join(connections, ",\n      "), outputs);
}

std::string font_verilog() {
  const std::string name = "data/vti-font.txt";
  const Font font = parse_font(find_asset(name)->contents, name);
  std::string text = fmt::format("localparam [{}:0] TTL8800_FONT = {{", 8 * font.cells.size() - 1);
  for (std::size_t at = font.cells.size(); at-- > 0;)
    text += fmt::format("{}{:02X}{}", at % Font::rows == Font::rows - 1 ? "\n  128'h" : "", font.cells[at],
                        at == 0                ? "};\n"
                        : at % Font::rows == 0 ? ","
                                               : "");
  return text;
}

}  // namespace ttl8800
