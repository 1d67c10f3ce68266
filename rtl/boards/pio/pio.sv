// MITS 88-PIO parallel I/O board, as its schematic has it, with the errata. See docs/reference/boards/pio.md.
(* source = "schematic",
   block1 = "select: Card address",
   block2 = "strobes: Read and write strobes",
   block3 = "output: Output latch",
   block4 = "input: Input latch",
   block5 = "enables: Interrupt enables",
   block6 = "status: Status and interrupts" *)
module pio (
    input  logic       tick,
    // The bus. No pin of the board is on PDBIN.
    (* connector = "bus" *)
    input  logic [7:0] address,
    input  logic [7:0] data_out,
    input  logic       sinp,
    input  logic       sout,
    input  logic       pdbin,
    input  logic       pwr_n,
    input  logic       poc_n,
    output logic [7:0] data_in,
    output logic [7:0] data_in_on,
    // Jumpers I7 to I1: 1 to the address line, 0 to its inverse.
    (* jumper *) input logic [6:0] address_jumpers,
    // The interrupt pads OUT, IN and BOTH, and the flip-flops that enable them.
    (* connector = "pad" *)
    output logic       out_n,
    output logic       in_n,
    output logic       both_n,
    (* connector = "test point" *)
    output logic       out_enabled,
    output logic       in_enabled,
    // The cable.
    (* connector = "cable" *)
    input  logic [7:0] cable_di,
    input  logic       cable_sbi,
    input  logic       cable_sbo,
    output logic [7:0] cable_do,
    output logic       bo,
    output logic       bin,
    // The strobes and the data read, where a logic analyser would be clipped on.
    (* connector = "test point" *)
    output logic       sbi,
    output logic       sbo,
    output logic       data_read_n
);
  logic [7:0] address_n;
  logic [6:0] matched;
  logic card_n, a0, control, data, sout_n, sinp_n, write, write_n, read, clear_n;
  logic status_read_n, control_write_n, control_write;
  logic do0_n, do0, do1_n, do1, out_set_n, out_reset_n, in_set_n, in_reset_n, out_enabled_n, in_enabled_n;
  logic out_ready_n, in_ready_n, out_status, in_status, out_request, in_request, any_request_n, any_request;
  logic [7:0] buffered, out_byte, in_byte, read_byte_on;
  logic [1:0] status_on;
  logic [3:0] unused_j_on, unused_l_on;
  logic unused_pdbin;
  (* stub *) logic [7:0] read_byte;
  (* stub *) logic [1:0] status, unused_j;
  (* stub *) logic unused_l, floating;
  passive open_input (.a(1'b1), .y(floating));

  assign {sbi, sbo, cable_do, unused_pdbin} = {cable_sbi, cable_sbo, out_byte, pdbin};

  // Card select: all seven jumpered lines high.
  (* part = "74L04", job = "address inverters, A2 to A7", block = "select" *)
  ttl_7404 a (.a1(address[7]), .y1(address_n[7]), .a2(address[6]), .y2(address_n[6]),
              .a3(address[5]), .y3(address_n[5]), .a4(address[4]), .y4(address_n[4]),
              .a5(address[3]), .y5(address_n[3]), .a6(address[2]), .y6(address_n[2]));
  (* part = "74L04", job = "inverters of A0, A1, write and SINP",
     block = "select strobes strobes strobes strobes strobes" *)
  ttl_7404 b (.a1(address[1]), .y1(address_n[1]), .a2(address[0]), .y2(address_n[0]), .a3(address_n[0]), .y3(a0),
              .a4(write), .y4(write_n), .a5(sinp), .y5(sinp_n), .a6(sinp_n), .y6(read));
  jumper i1 (.pads({address[1], address_n[1]}), .position(address_jumpers[0]), .y(matched[0]));
  jumper i2 (.pads({address[2], address_n[2]}), .position(address_jumpers[1]), .y(matched[1]));
  jumper i3 (.pads({address[3], address_n[3]}), .position(address_jumpers[2]), .y(matched[2]));
  jumper i4 (.pads({address[4], address_n[4]}), .position(address_jumpers[3]), .y(matched[3]));
  jumper i5 (.pads({address[5], address_n[5]}), .position(address_jumpers[4]), .y(matched[4]));
  jumper i6 (.pads({address[6], address_n[6]}), .position(address_jumpers[5]), .y(matched[5]));
  jumper i7 (.pads({address[7], address_n[7]}), .position(address_jumpers[6]), .y(matched[6]));
  (* part = "74L30", job = "card address decoder", block = "select" *)
  ttl_7430 c (.a(matched[5]), .b(matched[4]), .c(matched[3]), .d(matched[2]), .e(matched[1]), .f(matched[0]),
              .g(1'b1), .h(matched[6]), .y(card_n));

  // The write strobe, either request, and the channel by A0.
  (* part = "74L02", job = "gates of write, either request and the channel", block = "strobes status strobes strobes" *)
  ttl_7402 d (.a1(pwr_n), .b1(sout_n), .y1(write), .a2(out_request), .b2(in_request), .y2(any_request_n),
              .a3(card_n), .b3(a0), .y3(control), .a4(card_n), .b4(address_n[0]), .y4(data));

  // The two reads, on SINP alone, and the control write. Gate 2, as an inverter, is the errata sheet's.
  (* part = "74L00", job = "read and control write gates", block = "strobes" *)
  ttl_7400 n (.a1(read), .b1(data), .y1(data_read_n), .a2(1'b1), .b2(control_write_n), .y2(control_write),
              .a3(read), .b3(control), .y3(status_read_n), .a4(control), .b4(write), .y4(control_write_n));

  // The output latch, which drives the cable itself, and the input latch.
  (* job = "output latch", block = "output" *)
  intel_8212 g (.tick, .ds1_n(write_n), .ds2(data), .md(1'b1), .stb(cable_sbo), .clr_n(clear_n),
                .d(buffered), .q(out_byte), .q_on(), .int_n(out_ready_n));
  (* job = "input latch", block = "input" *)
  intel_8212 h (.tick, .ds1_n(sinp_n), .ds2(data), .md(1'b0), .stb(cable_sbi), .clr_n(clear_n),
                .d(cable_di), .q(in_byte), .q_on(), .int_n(in_ready_n));

  // Interrupt enables: DO0 and DO1 set or reset a flip-flop each. Repaired: M's spare gate turns BOTH over.
  (* part = "74L04", job = "inverters of DO0, DO1, SOUT and either request",
     block = "enables enables enables enables status strobes" *)
  ttl_7404 m (.a1(data_out[0]), .y1(do0_n), .a2(do0_n), .y2(do0), .a3(data_out[1]), .y3(do1_n),
              .a4(do1_n), .y4(do1), .a5(any_request_n), .y5(any_request), .a6(sout), .y6(sout_n));
  (* part = "74L00", job = "gates that set and reset the interrupt enables", block = "enables" *)
  ttl_7400 e (.a1(control_write), .b1(do0_n), .y1(out_reset_n), .a2(control_write), .b2(do0), .y2(out_set_n),
              .a3(control_write), .b3(do1_n), .y3(in_reset_n), .a4(control_write), .b4(do1), .y4(in_set_n));
  (* stub *) logic out_drive, in_drive;
  (* part = "74L00", job = "interrupt enable flip-flops", block = "enables" *)
  ttl_7400 f (
      .a1(out_set_n), .b1(out_enabled_n), .y1(out_enabled), .a2(out_enabled), .b2(out_reset_n), .y2(out_drive),
      .a3(in_reset_n), .b3(in_enabled), .y3(in_enabled_n), .a4(in_enabled_n), .b4(in_set_n), .y4(in_drive));
  feedback out_loop (.tick, .a(out_drive), .y(out_enabled_n));
  feedback #(.AT_POWER_UP(1'b0)) in_loop (.tick, .a(in_drive), .y(in_enabled));

  // Each latch's flag as a status bit, and as an interrupt request on a pad with a pull-up: R1 to R3.
  (* part = "74L02", job = "status and interrupt request gates", block = "status" *)
  ttl_7402 o (.a1(status_read_n), .b1(out_ready_n), .y1(out_status),
              .a2(status_read_n), .b2(in_ready_n), .y2(in_status),
              .a3(out_enabled_n), .b3(out_ready_n), .y3(out_request),
              .a4(in_ready_n), .b4(in_enabled_n), .y4(in_request));
  (* job = "interrupt drivers", block = "status" *)
  ttl_7406 p (.a1(floating), .y1(), .a2(floating), .y2(), .a3(floating), .y3(),
              .a4(out_request), .y4(out_n), .a5(in_request), .y5(in_n), .a6(any_request), .y6(both_n));

  // Buffers from and to the bus. A status read drives only DI0 and DI1.
  (* job = "data out buffer, bits 2 to 7", block = "output" *)
  ttl_8t97 i (.dis4(1'b0), .dis2(1'b0), .a({data_out[3:2], data_out[4], data_out[5], data_out[6], data_out[7]}),
              .y({buffered[3:2], buffered[4], buffered[5], buffered[6], buffered[7]}), .y_on());
  (* job = "data out buffer and data in driver, bits 0 and 1", block = "output input" *)
  ttl_8t97 j (.dis4(1'b0), .dis2(data_read_n), .a({in_byte[1:0], {2{floating}}, data_out[0], data_out[1]}),
              .y({read_byte[1:0], unused_j, buffered[0], buffered[1]}), .y_on({read_byte_on[1:0], unused_j_on}));
  (* job = "data in driver, bits 2 to 7", block = "input" *)
  ttl_8t97 k (.dis4(data_read_n), .dis2(data_read_n),
              .a({in_byte[3:2], in_byte[4], in_byte[5], in_byte[6], in_byte[7]}),
              .y({read_byte[3:2], read_byte[4], read_byte[5], read_byte[6], read_byte[7]}),
              .y_on({read_byte_on[3:2], read_byte_on[4], read_byte_on[5], read_byte_on[6], read_byte_on[7]}));
  (* job = "status driver, and buffers of BO, BIN and clear", block = "status" *)
  ttl_8t97 l (.dis4(1'b0), .dis2(status_read_n), .a({out_status, in_status, floating, out_ready_n, in_ready_n, poc_n}),
              .y({status[0], status[1], unused_l, bo, bin, clear_n}), .y_on({status_on[0], status_on[1], unused_l_on}));
  three_state_bus di (.values({6'h3F, status, read_byte}), .enables({6'h00, status_on, read_byte_on}),
                      .level(data_in), .driven(data_in_on), .contention());
endmodule
