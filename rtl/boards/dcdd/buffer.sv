// The buffer and address board in each 88-DISC cabinet, between the cable and the FD-400.
// See docs/reference/boards/dcdd.md.
(* block1 = "select: Drive address",
   block2 = "receivers: Line receivers",
   block3 = "drivers: Line drivers" *)
module buffer (
    // Each of four jumpers takes an address line as it comes (0) or inverted (1): together, the drive's number.
    (* jumper *) input logic [3:0] address_jumpers,
    // The cable. The outputs are open collectors, shared with the other drives.
    (* connector = "cable" *)
    input  logic [3:0] cable_address_n,
    input  logic       cable_select_n,
    input  logic       cable_step_in_n,
    input  logic       cable_step_out_n,
    input  logic       cable_head_load_n,
    input  logic       cable_head_current_n,
    input  logic       cable_write_enable_n,
    input  logic       cable_write_data_n,
    input  logic       cable_trim_erase_n,
    output logic       cable_ready_n,
    output logic       cable_hole_n,
    output logic       cable_track0_n,
    output logic       cable_read_data_n,
    // The drive.
    (* connector = "drive" *)
    input  logic       ready,
    input  logic       hole,
    input  logic       track0,
    (* hot *) input logic read_pulse,
    output logic       selected,
    output logic       step_in,
    output logic       step_out,
    output logic       head_load,
    output logic       low_current,
    output logic       write_gate,
    output logic       write_data,
    output logic       erase
);
  logic [3:0] address, pad;
  logic select, selected_n;
  (* job = "inverters of the drive's address and select", block = "select" *)
  ttl_7404 a (.a1(cable_address_n[0]), .y1(address[0]), .a2(cable_address_n[1]), .y2(address[1]),
              .a3(cable_address_n[2]), .y3(address[2]), .a4(cable_address_n[3]), .y4(address[3]),
              .a5(cable_select_n), .y5(select), .a6(selected_n), .y6(selected));
  jumper pad1 (.pads({address[0], cable_address_n[0]}), .position(address_jumpers[0]), .y(pad[0]));
  jumper pad2 (.pads({address[1], cable_address_n[1]}), .position(address_jumpers[1]), .y(pad[1]));
  jumper pad3 (.pads({address[2], cable_address_n[2]}), .position(address_jumpers[2]), .y(pad[2]));
  jumper pad4 (.pads({address[3], cable_address_n[3]}), .position(address_jumpers[3]), .y(pad[3]));
  (* job = "drive address decoder", block = "select" *)
  ttl_7430 b (.a(pad[0]), .b(pad[1]), .c(pad[2]), .d(pad[3]), .e(select), .f(1'b1), .g(1'b1), .h(1'b1),
              .y(selected_n));

  // Line receivers.
  (* job = "receivers of step, head load and head current", block = "receivers" *)
  ttl_7402 c (.a1(cable_step_in_n), .b1(selected_n), .y1(step_in),
              .a2(cable_step_out_n), .b2(selected_n), .y2(step_out),
              .a3(cable_head_load_n), .b3(selected_n), .y3(head_load),
              .a4(cable_head_current_n), .b4(selected_n), .y4(low_current));
  (* job = "receivers of write enable, write data and trim erase", block = "receivers" *)
  ttl_7402 d (.a1(cable_write_enable_n), .b1(selected_n), .y1(write_gate),
              .a2(cable_write_data_n), .b2(selected_n), .y2(write_data),
              .a3(cable_trim_erase_n), .b3(selected_n), .y3(erase),
              .a4(1'b0), .b4(1'b0), .y4());

  // Line drivers.
  (* part = "7438", job = "cable drivers of ready, holes, track 0 and read data", block = "drivers" *)
  ttl_7400 e (.a1(ready), .b1(selected), .y1(cable_ready_n), .a2(hole), .b2(selected), .y2(cable_hole_n),
              .a3(track0), .b3(selected), .y3(cable_track0_n),
              .a4(read_pulse), .b4(selected), .y4(cable_read_data_n));
endmodule
