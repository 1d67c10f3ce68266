// PolyMorphic Systems Video Terminal Interface, revision 0.0. The packages are those of the manual's parts
// list; docs/reference/boards/vti.md says which connections it gives and which are inferred.
(* source = "manual",
   block1 = "decoder: Address decoder",
   block2 = "address: RAM address multiplexer",
   block3 = "bank0: RAM, 000h to 0FFh",
   block4 = "bank1: RAM, 100h to 1FFh",
   block5 = "bank2: RAM, 200h to 2FFh",
   block6 = "bank3: RAM, 300h to 3FFh",
   block7 = "bus: Bus drivers and receivers",
   block8 = "keyboard: Keyboard port",
   block9 = "horizontal: Horizontal timing",
   block10 = "sweeps: Sweep counter",
   block11 = "vertical: Vertical timing",
   block12 = "dots: Dot clock",
   block13 = "symbols: Symbol counter and line length",
   block14 = "glyph: Latch and character generator",
   block15 = "graphics: Graphics blocks",
   block16 = "choice: Text or graphics",
   block17 = "video: Shift register and video out" *)
module vti (
    input logic tick,

    // The Altair bus.
    (* hot, connector = "bus" *) input logic clock,
    input  logic [15:0] address,
    input  logic [ 7:0] data_out,
    input  logic        psync,
    input  logic        phi1,
    input  logic        smemr,
    input  logic        sinp,
    input  logic        mwrite,
    input  logic        poc_n,
    output logic [ 7:0] data_in,
    output logic [ 7:0] data_in_on,
    output logic        interrupt_n,

    // The keyboard's socket.
    (* connector = "keyboard" *)
    input logic [7:0] key_data,
    input logic       key_strobe,

    // Jumpers and options.
    (* jumper *) input logic [5:0] base,        // A15 to A10.
    (* jumper *) input logic       columns_32,  // The jumpers A to K and the one at IC17; IC22 to IC25 left out.
    (* jumper *) input logic       strobe_negative,
    (* jumper *) input logic       strobe_on_bit_7,
    (* jumper *) input logic       on_board_clock,
    (* hot, connector = "crystal" *) input logic crystal,

    // What R18 and R17 mix for the monitor.
    (* connector = "monitor" *)
    output logic video,
    output logic sync_n,

    // Test points.
    (* connector = "test point" *)
    output logic hsync,
    output logic vsync,
    output logic hblank,
    output logic vblank,
    output logic row_end,
    output logic dot_blank,
    (* detailed *) output logic dot_clock
);
  logic crystal_clock, raster_clock, slot, slot_n, carry, carry_n, hblank_n, vblank_n;
  logic seven, seven_n, fifteen_n, row_end_n, top_half, vsync_n, serrated_vsync, composite_n;
  logic third_blank_line_n, frame_end, frame_end_n;
  logic hblank_start, hblank_done, frame_end_start, frame_end_done, dot_start, dot_done;
  logic dot_clock_n, eoc, eoc_n, latch_clock, past_last, blank_next, dot_blank_n;
  logic left_block, right_block, margin, dots, lit, dot_gate, vertical_gate, horizontal_gate;
  logic strobe_n, bs, bs_n, smemr_n, ram_off, write_n;
  logic key_strobe_n, key_down, key_select_n, key_request_n, strobe_copy, strobe_copy_on, key_7, key_7_on;
  logic [3:0] sweep, line, bank_n;
  logic [1:0] slot_count;
  logic [6:0] symbol, glyph, pattern;
  logic [9:5] scan;
  logic [9:0] ram_address;
  logic [7:0] data, code, written, written_on, key, key_on;
  logic [31:0] ram, ram_on;
  logic [5:0] unused_decode;
  logic [3:0] unused_banks;
  logic [1:0] unused_slot_count, unused_buffer;
  logic unused_symbol;

  // The gates, which several blocks share. One used as an inverter has its other input tied.
  (* part = "74LS00", job = "gates of memory read, key read, write and vertical sync",
     block = "decoder keyboard bus vertical" *)
  ttl_7400 ic9 (
      .a1(smemr),   .b1(1'b1), .y1(smemr_n),
      .a2(sinp),    .b2(bs),   .y2(key_select_n),
      .a3(mwrite),  .b3(bs),   .y3(write_n),
      .a4(vsync_n), .b4(1'b1), .y4(vsync));
  (* part = "74LS132", job = "inverters of the line count, key strobe and slot; address strobe gate",
     block = "vertical keyboard horizontal decoder" *)
  ttl_7400 ic12 (
      .a1(line[3]),    .b1(1'b1), .y1(top_half),
      .a2(key_strobe), .b2(1'b1), .y2(key_strobe_n),
      .a3(slot),       .b3(1'b1), .y3(slot_n),
      .a4(psync),      .b4(phi1), .y4(strobe_n));
  (* part = "74LS00", job = "gates of the dot clock, latch clock and carries", block = "dots dots dots horizontal" *)
  ttl_7400 ic29 (
      .a1(dot_clock), .b1(1'b1), .y1(dot_clock_n),
      .a2(dot_clock), .b2(eoc),  .y2(latch_clock),
      .a3(eoc),       .b3(1'b1), .y3(eoc_n),
      .a4(carry),     .b4(1'b1), .y4(carry_n));

  // 2 MHz / 9 / 13 is one sweep of 58.5 µs. Each counter's carry reloads it.
  jumper clock_jumper (.pads({crystal_clock, clock}), .position(on_board_clock), .y(raster_clock));
  (* part = "74LS161", job = "divider by 9 that makes the sweep's slots", block = "horizontal" *)
  ttl_74161 ic2 (.tick, .clr_n(1'b1), .clk(raster_clock), .d(4'd7), .enp(1'b1), .ent(1'b1), .load_n(slot_n),
                 .q(), .rco(slot));
  (* part = "74LS161", job = "divider by 13 that makes the sweep", block = "horizontal" *)
  ttl_74161 ic1 (.tick, .clr_n(1'b1), .clk(slot_n), .d(4'd3), .enp(1'b1), .ent(1'b1), .load_n(carry_n),
                 .q({slot_count, unused_slot_count}), .rco(carry));

  // Horizontal sync is IC1's count of 3. The carry before it cuts into vertical sync, so that every sweep
  // has a leading edge.
  (* part = "74LS02", job = "horizontal and composite sync gates", block = "video video sweeps horizontal" *)
  ttl_7402 ic4 (
      .a1(hsync),         .b1(serrated_vsync), .y1(composite_n),
      .a2(vsync_n),       .b2(carry),          .y2(serrated_vsync),
      .a3(seven_n),       .b3(1'b0),           .y3(seven),
      .a4(slot_count[1]), .b4(slot_count[0]),  .y4(hsync));

  // Fifteen sweeps to a line of characters: the count of 15 sets IC3a, which clears it and steps the line
  // counter. When that runs over, IC3b starts vertical blanking.
  (* job = "sweep and line counters", block = "sweeps vertical" *)
  ttl_74393 ic16 (.tick, .clk1_n(carry), .clr1(row_end), .q1(sweep),
                  .clk2_n(row_end_n), .clr2(frame_end), .q2(line));
  (* part = "74LS20", job = "decoder of sweeps 15 and 7", block = "sweeps" *)
  ttl_7420 ic15 (.a1(sweep[0]), .b1(sweep[1]), .c1(sweep[2]), .d1(sweep[3]), .y1(fifteen_n),
                 .a2(sweep[0]), .b2(sweep[1]), .c2(sweep[2]), .d2(1'b1), .y2(seven_n));
  (* part = "74LS74", job = "row end and vertical blanking flip-flops", block = "sweeps vertical" *)
  ttl_7474 ic3 (
      .tick,
      .clr1_n(hsync),       .d1(1'b1), .clk1(frame_end), .pre1_n(fifteen_n), .q1(row_end), .q1_n(row_end_n),
      .clr2_n(frame_end_n), .d2(1'b1), .clk2(top_half),  .pre2_n(1'b1),      .q2(vblank),  .q2_n(vblank_n));

  // While blanked: sweeps 8 to 14 of line 0 are vertical sync, and sweep 7 of line 2 ends the frame.
  (* part = "74LS138", job = "decoder of vertical sync and the frame's end", block = "vertical" *)
  ttl_74138 ic13 (.select({line[1:0], sweep[3]}), .g2a_n(vblank_n), .g2b_n(vblank_n), .g1(1'b1),
                  .y_n({unused_decode[5:3], third_blank_line_n, unused_decode[2:1], vsync_n, unused_decode[0]}));

  // IC33a, on pins 5 to 12, is horizontal blanking; the POS pot adds to its resistor. IC33b ends the frame.
  (* part = "74LS123", job = "one-shots of horizontal blanking and the frame's end", block = "vertical horizontal" *)
  ttl_74123 ic33 (
      .tick,
      .a1_n(third_blank_line_n), .b1(seven), .clr1_n(1'b1), .q1(frame_end), .q1_n(frame_end_n),
      .cext1(frame_end_start), .rext1(frame_end_done),
      .a2_n(carry_n), .b2(1'b1), .clr2_n(1'b1), .q2(hblank), .q2_n(hblank_n),
      .cext2(hblank_start), .rext2(hblank_done));
  rc_network #(.OHMS(6_650), .PICOFARADS(4_700), .GAIN_MILLI(320), .INNER_OHMS(0), .IS_123(1'b1))
      ic33a (.tick, .start(hblank_start), .done(hblank_done));
  rc_network #(.OHMS(4_700), .PICOFARADS(27), .GAIN_MILLI(320), .INNER_OHMS(0), .IS_123(1'b1))
      ic33b (.tick, .start(frame_end_start), .done(frame_end_done));

  // The dot clock, stopped during blanking. The data sheet's f = 500 µF·Hz / C makes half a period
  // 1 kΩ × C26 with the WIDTH pot fully clockwise.
  (* job = "dot clock oscillator", block = "dots horizontal" *)
  ttl_74s124 ic28 (.tick, .en1_n(hblank), .cx1_start(dot_start), .cx1_done(dot_done), .y1(dot_clock),
                   .en2_n(1'b0), .crystal2(crystal), .y2(crystal_clock));
  (* hot *)
  rc_network #(.OHMS(1_000), .PICOFARADS(22), .GAIN_MILLI(1000), .INNER_OHMS(0))
      ic28a (.tick, .start(dot_start), .done(dot_done));

  // Ten dots to a symbol. The carry is EOC, the end of a character.
  (* part = "74LS161", job = "dot counter", block = "dots" *)
  ttl_74161 ic14 (.tick, .clr_n(hblank_n), .clk(dot_clock_n), .d(4'd6), .enp(1'b1), .ent(1'b1), .load_n(eoc_n),
                  .q(), .rco(eoc));
  (* job = "symbol counter", block = "symbols" *)
  ttl_74393 ic17 (.tick, .clk2_n(eoc), .clr2(hblank), .q2(symbol[3:0]),
                  .clk1_n(symbol[3]), .clr1(hblank), .q1({unused_symbol, symbol[6:4]}));

  // The line-length jumpers, named by their middle pads.
  (* block = "symbols" *)
  jumper pad_b (.pads({line[0], symbol[5]}), .position(columns_32), .y(scan[5]));
  (* block = "symbols" *)
  jumper pad_d (.pads({line[1], line[0]}), .position(columns_32), .y(scan[6]));
  (* block = "symbols" *)
  jumper pad_f (.pads({line[2], line[1]}), .position(columns_32), .y(scan[7]));
  (* block = "symbols" *)
  jumper pad_h (.pads({line[3], line[2]}), .position(columns_32), .y(scan[8]));
  (* block = "symbols" *)
  jumper pad_j (.pads({1'b0, line[3]}), .position(columns_32), .y(scan[9]));
  (* block = "symbols" *)
  jumper pad_17 (.pads({symbol[5], symbol[6]}), .position(columns_32), .y(past_last));

  // The board strobe: low for the whole of a machine cycle whose address matches. It takes the RAM from the
  // refresh counters.
  (* part = "DM8131", job = "board address comparator", block = "decoder" *)
  ttl_8131 ic5 (.tick, .b(address[15:10]), .t(base), .strobe_n, .equal_n(bs_n));
  (* part = "74LS157", job = "RAM address multiplexer, bits 0 to 3", block = "address" *)
  ttl_74157 ic18 (.select(bs_n), .strobe_n(1'b0), .a(address[3:0]), .b(symbol[3:0]), .y(ram_address[3:0]));
  (* part = "74LS157", job = "RAM address multiplexer, bits 4 to 7", block = "address" *)
  ttl_74157 ic19 (.select(bs_n), .strobe_n(1'b0), .a(address[7:4]), .b({scan[7:5], symbol[4]}),
                  .y(ram_address[7:4]));
  (* part = "74LS157", job = "RAM address multiplexer, bits 8 and 9, and board strobe", block = "decoder" *)
  ttl_74157 ic10 (.select(bs_n), .strobe_n(1'b0), .a({1'b1, smemr_n, address[9:8]}), .b({2'b00, scan[9:8]}),
                  .y({bs, ram_off, ram_address[9:8]}));
  (* part = "74LS138", job = "RAM bank decoder", block = "decoder" *)
  ttl_74138 ic11 (.select({1'b0, ram_address[9:8]}), .g2a_n(1'b0), .g2b_n(1'b0), .g1(1'b1),
                  .y_n({unused_banks, bank_n}));

  // Four banks of 256 bytes. The second enable of the upper two stands for their empty sockets.
  (* job = "RAM of bytes 000h to 0FFh, bits 0 to 3", block = "bank0" *)
  intel_2111 ic20 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[0]), .ce2_n(1'b0), .we_n(write_n), .od(ram_off),
                   .d(data[3:0]), .q(ram[3:0]), .q_on(ram_on[3:0]));
  (* job = "RAM of bytes 000h to 0FFh, bits 4 to 7", block = "bank0" *)
  intel_2111 ic21 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[0]), .ce2_n(1'b0), .we_n(write_n), .od(ram_off),
                   .d(data[7:4]), .q(ram[7:4]), .q_on(ram_on[7:4]));
  (* job = "RAM of bytes 100h to 1FFh, bits 0 to 3", block = "bank1" *)
  intel_2111 ic26 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[1]), .ce2_n(1'b0), .we_n(write_n), .od(ram_off),
                   .d(data[3:0]), .q(ram[11:8]), .q_on(ram_on[11:8]));
  (* job = "RAM of bytes 100h to 1FFh, bits 4 to 7", block = "bank1" *)
  intel_2111 ic27 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[1]), .ce2_n(1'b0), .we_n(write_n), .od(ram_off),
                   .d(data[7:4]), .q(ram[15:12]), .q_on(ram_on[15:12]));
  (* job = "RAM of bytes 200h to 2FFh, bits 0 to 3", block = "bank2" *)
  intel_2111 ic22 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[2]), .ce2_n(columns_32), .we_n(write_n),
                   .od(ram_off), .d(data[3:0]), .q(ram[19:16]), .q_on(ram_on[19:16]));
  (* job = "RAM of bytes 200h to 2FFh, bits 4 to 7", block = "bank2" *)
  intel_2111 ic23 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[2]), .ce2_n(columns_32), .we_n(write_n),
                   .od(ram_off), .d(data[7:4]), .q(ram[23:20]), .q_on(ram_on[23:20]));
  (* job = "RAM of bytes 300h to 3FFh, bits 0 to 3", block = "bank3" *)
  intel_2111 ic24 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[3]), .ce2_n(columns_32), .we_n(write_n),
                   .od(ram_off), .d(data[3:0]), .q(ram[27:24]), .q_on(ram_on[27:24]));
  (* job = "RAM of bytes 300h to 3FFh, bits 4 to 7", block = "bank3" *)
  intel_2111 ic25 (.tick, .a(ram_address[7:0]), .ce1_n(bank_n[3]), .ce2_n(columns_32), .we_n(write_n),
                   .od(ram_off), .d(data[7:4]), .q(ram[31:28]), .q_on(ram_on[31:28]));

  // The on-board data bus, with its line drivers and receivers.
  three_state_bus #(.DRIVERS(6)) on_board_bus (
      .values({ram, written, key_7, key[6:0]}), .enables({ram_on, written_on, key_7_on, key_on[6:0]}),
      .level(data), .driven(), .contention());
  (* part = "74367A", job = "bus driver, bits 0 to 5", block = "bus" *)
  ttl_8097 ic6 (.dis4(bs_n), .a4(data[3:0]), .y4(data_in[3:0]), .y4_on(data_in_on[3:0]),
                .dis2(bs_n), .a2(data[5:4]), .y2(data_in[5:4]), .y2_on(data_in_on[5:4]));
  (* part = "74367A", job = "bus receiver of bits 0 to 3, and driver of bits 6 and 7", block = "bus" *)
  ttl_8097 ic7 (.dis4(write_n), .a4(data_out[3:0]), .y4(written[3:0]), .y4_on(written_on[3:0]),
                .dis2(bs_n), .a2(data[7:6]), .y2(data_in[7:6]), .y2_on(data_in_on[7:6]));
  (* part = "74367A", job = "bus receiver of bits 4 to 7, and key strobe driver", block = "bus keyboard" *)
  ttl_8097 ic8 (.dis4(write_n), .a4(data_out[7:4]), .y4(written[7:4]), .y4_on(written_on[7:4]),
                .dis2(key_select_n), .a2({1'b1, key_down}), .y2({unused_buffer[0], strobe_copy}),
                .y2_on({unused_buffer[1], strobe_copy_on}));

  // The keyboard port. The end of the strobe latches the key and asks for service; reading it withdraws that.
  jumper polarity_jumper (.pads({key_strobe_n, key_strobe}), .position(strobe_negative), .y(key_down));
  (* job = "keyboard port", block = "keyboard" *)
  intel_8212 ic40 (.tick, .ds1_n(key_select_n), .ds2(1'b1), .md(1'b0), .d(key_data), .stb(key_down),
                   .clr_n(poc_n), .q(key), .q_on(key_on), .int_n(key_request_n));
  (* block = "keyboard" *)
  jumper bit_7_jumper (.pads({strobe_copy, key[7]}), .position(strobe_on_bit_7), .y(key_7));
  jumper bit_7_jumper_on (.pads({strobe_copy_on, key_on[7]}), .position(strobe_on_bit_7), .y(key_7_on));

  // First stage of the pipeline: the latch, and the dots that its code gives on this sweep.
  (* part = "74LS273", job = "symbol latch", block = "glyph" *)
  ttl_74273 ic39 (.tick, .clr_n(1'b1), .clk(latch_clock), .d(data), .q(code));
  (* job = "character generator", block = "glyph" *)
  mcm_6571 ic36 (.a(code[6:0]), .rs(sweep), .d(glyph));
  (* job = "selector of the left graphics block", block = "graphics" *)
  ttl_74150 ic37 (.select(sweep), .strobe_n(1'b0), .w(left_block),
                  .e({1'b1, code[3], code[3], code[3], code[3], code[3], code[4], code[4], code[4], code[4], code[4],
                      code[5], code[5], code[5], code[5], code[5]}));
  (* job = "selector of the right graphics block", block = "graphics" *)
  ttl_74150 ic38 (.select(sweep), .strobe_n(1'b0), .w(right_block),
                  .e({1'b1, code[0], code[0], code[0], code[0], code[0], code[1], code[1], code[1], code[1], code[1],
                      code[2], code[2], code[2], code[2], code[2]}));
  (* part = "74LS157", job = "choice of text or graphics, left dots", block = "choice" *)
  ttl_74157 ic32 (.select(code[7]), .strobe_n(1'b0), .a({left_block, left_block, left_block, right_block}),
                  .b({1'b0, glyph[6:4]}), .y({margin, pattern[6:4]}));
  (* part = "74LS157", job = "choice of text or graphics, right dots", block = "choice" *)
  ttl_74157 ic35 (.select(code[7]), .strobe_n(1'b0), .a({right_block, right_block, right_block, right_block}),
                  .b(glyph[3:0]), .y(pattern[3:0]));

  // Second stage: the shift register. IC31 delays the unblanking and the blanking by the same two symbols.
  (* job = "dot shift register", block = "video" *)
  ttl_8274 ic34 (.tick, .d({margin, margin, margin, pattern}), .s0(eoc_n), .s1(1'b1), .clk_n(dot_clock), .q(dots));
  (* part = "74LS74A", job = "flip-flops that delay blanking", block = "video" *)
  ttl_7474 ic31 (
      .tick,
      .clr1_n(1'b1), .d1(past_last),  .clk1(latch_clock), .pre1_n(hblank_n), .q1(blank_next), .q1_n(),
      .clr2_n(1'b1), .d2(blank_next), .clk2(latch_clock), .pre2_n(hblank_n), .q2(dot_blank),  .q2_n(dot_blank_n));

  // Open collectors: four share R18, so that any blanking darkens the dots.
  (* job = "output buffers of video, sync and the interrupt", block = "video video video video video keyboard" *)
  ttl_7407 ic30 (
      .a1(dot_blank_n),   .y1(dot_gate),
      .a2(vblank_n),      .y2(vertical_gate),
      .a3(hblank_n),      .y3(horizontal_gate),
      .a4(dots),          .y4(lit),
      .a5(composite_n),   .y5(sync_n),
      .a6(key_request_n), .y6(interrupt_n));
  three_state_bus #(.DRIVERS(4), .WIDTH(1)) r18 (
      .values({dot_gate, vertical_gate, horizontal_gate, lit}), .enables(4'hF),
      .level(video), .driven(), .contention());
endmodule
