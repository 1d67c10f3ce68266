"""A board with one of each package and a port MODULE_PORT for each of theirs, for tb/chips/with_kernel."""

from .modules import Module


def tester_source(chips: list[Module]) -> str:
    ports, instances = ["input logic tick"], []
    for chip in (chip for chip in chips if chip.is_package):
        nets = {name: "tick" if name == "tick" else f"{chip.name}_{name}" for name in chip.ports}
        ports += [f"{port.direction} logic [{len(port.bits) - 1}:0] {nets[port.name]}" for port in chip.terminals()]
        instances.append(f"{chip.name} u_{chip.name} ({', '.join(f'.{name}({net})' for name, net in nets.items())});")
    return "\n".join(["module chip_tester (", ",\n".join(ports), ");", *instances, "endmodule\n"])
