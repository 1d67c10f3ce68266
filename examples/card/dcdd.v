// A card to copy: the MITS 88-DCDD floppy controller as one might build it in an FPGA, written from its manual.
//   OUT 08h   selects a drive       IN 08h   gives the status
//   OUT 09h   gives commands        IN 09h   gives the sector under the head
//   OUT 0Ah   writes a byte         IN 0Ah   reads a byte
// Numbers such as 2-5 C.2.a are the manual's sections. A time marked * is not in the manual.
/* verilator lint_off DECLFILENAME */
module dcdd_card #(
    parameter integer SECTOR_TRUE_US  = 30,      // These three run from the start of a sector.
    parameter integer READ_CLEAR_US   = 140,
    parameter integer WRITE_CLEAR_US  = 280,
    parameter integer HEAD_SETTLE_US  = 40_000,  // From a head load or a step.
    parameter integer STEP_US         = 10_000,  // After a step the head may not move for this long,
    parameter integer STEP_WINDOW_US  = 1_000,   // then may for this long,
    parameter integer STEP_SETTLE_US  = 20_000,  // then may not for this long.
    parameter integer STEP_PULSE_US   = 2,       // *
    parameter integer TRIM_ON_US      = 200,     // From the start of a write.
    parameter integer TRIM_OFF_US     = 475,     // From its end.
    parameter integer DRIVE_ANSWER_US = 3,       // * For a drive to say that it is ready.
    parameter integer INDEX_WINDOW_US = 3_900,   // * Three quarters of a sector.
    parameter integer READ_MASK_NS    = 1_000,   // * These two run from a clock pulse on the diskette.
    parameter integer DATA_WINDOW_NS  = 2_750,   // *
`ifdef TTL8800_CARD_HZ
    parameter integer CLK_HZ = `TTL8800_CARD_HZ
`else
    parameter integer CLK_HZ = 50_000_000
`endif
) (
    input  wire        clk,
    input  wire        poc_n,
    input  wire        ext_clr_n,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire [15:0] address,             // The 8080 gives a port's number on both halves.
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire [ 7:0] data_out,            // The data lines are named as the CPU sees them.
    input  wire        sinp, sout, sinta, pdbin, pwr_n, pinte,
    output wire [ 7:0] data_in,
    output wire        data_in_on,
    output wire        pint_n,
    input  wire        cable_ready_n, cable_hole_n, cable_track0_n, cable_read_data_n,
    output wire [ 3:0] cable_address_n,
    output wire        cable_select_n, cable_step_in_n, cable_step_out_n, cable_head_load_n,
    output wire        cable_head_current_n, cable_write_enable_n, cable_write_data_n, cable_trim_erase_n
);
  localparam [7:0] DRIVE_PORT = 8'h08, CONTROL_PORT = 8'h09, DATA_PORT = 8'h0A;  // 2-5 C.1
  localparam integer MHZ = 1_000_000;
  localparam integer STEP_TOTAL_US = STEP_US + STEP_WINDOW_US + STEP_SETTLE_US;
  localparam integer READ_MASK_CLOCKS = CLK_HZ / 1000 * READ_MASK_NS / MHZ;  // Divided first, to fit 32 bits.
  localparam integer DATA_WINDOW_CLOCKS = CLK_HZ / 1000 * DATA_WINDOW_NS / MHZ;
  localparam [15:0] LONG_AGO = 16'hFFFF;

  // Neither bus nor drive knows of clk, so each line comes through two flip-flops. The address and the data need
  // none, since they stand still for as long as their strobe lasts.
  wire [7:0] port = address[7:0];
  reg  [8:0] sampled, synchronised;
  reg        out_strobe_before, flux_before;
  wire       reset, out_strobe, data_taken, acknowledged, cpu_inte, ready, hole, track0, flux;
  assign {reset, out_strobe, data_taken, acknowledged, cpu_inte, ready, hole, track0, flux} = synchronised;
  always @(posedge clk) begin
    sampled <= {!poc_n || !ext_clr_n, sout && !pwr_n, sinp && pdbin && port == DATA_PORT, sinta, pinte,
                !cable_ready_n, !cable_hole_n, !cable_track0_n, !cable_read_data_n};
    synchronised <= sampled;
    {out_strobe_before, flux_before} <= {out_strobe, flux};
  end

  // One tick a microsecond. The remainder is carried, so clk need not be a whole number of megahertz.
  reg  [31:0] tick_phase;
  wire        tick = tick_phase >= CLK_HZ;
  always @(posedge clk) tick_phase <= reset ? 0 : tick ? tick_phase + MHZ - CLK_HZ : tick_phase + MHZ;

  reg  [ 3:0] drive;
  reg  [ 4:0] sector;
  reg  [ 7:0] write_byte, write_shift;
  reg         selected, hole_before, after_index, sector_known, interrupt_on, interrupt;
  reg         step_in, step_out, head_loaded, low_current, writing, trim_erase, byte_wanted, write_pulse;
  reg  [15:0] answer_left, index_left, settle_left, trim_left;  // Microseconds, down to 0.
  reg  [15:0] since_sector, since_step;                         // Microseconds, up to LONG_AGO.
  wire [ 4:0] byte_time = since_sector[4:0] - WRITE_CLEAR_US[4:0] + 5'd1;  // 0 at the tick that starts a byte.

  // Where two assignments below meet, the later one wins: a command over a timer, and clearing over both.
  always @(posedge clk) begin
    if (tick) begin
      if (answer_left != 0) answer_left <= answer_left - 1;
      if (index_left != 0) index_left <= index_left - 1;
      if (settle_left != 0) settle_left <= settle_left - 1;
      if (trim_left != 0) trim_left <= trim_left - 1;
      if (since_sector != LONG_AGO) since_sector <= since_sector + 1;
      if (since_step != LONG_AGO) since_step <= since_step + 1;
      if (since_step == STEP_PULSE_US[15:0]) {step_in, step_out} <= 0;

      // An open door or a missing drive disables the controller until it is selected again (2-5 C.2.a).
      if (answer_left == 0 && !ready) selected <= 0;

      // The erase gap lies behind the write gap, so it follows the write late at both ends (2-5 C.2.c, D7).
      if (trim_left == 1) trim_erase <= writing;

      // A bit takes 4 us: a clock pulse, then a second pulse halfway if it is a 1. Zeros go out until the first byte
      // has been asked for, and a byte that is not replaced goes out again (2-5 C.2.c, D7).
      if (writing) begin
        write_pulse <= byte_time[1:0] == 0 || (byte_time[1:0] == 2 && write_shift[7]);
        if (byte_time[1:0] == 2) write_shift <= write_shift << 1;
        if (byte_time == 0 && since_sector >= WRITE_CLEAR_US[15:0] - 1) byte_wanted <= 1;
        if (byte_time == 0 && since_sector >= WRITE_CLEAR_US[15:0]) write_shift <= write_byte;
      end

      // The index hole halves sector 31, so two holes in a row come early: the index, then sector 0. Waiting for both
      // keeps the count right even when the index is the first hole that a drive shows (2-5 A.5, C.2.d).
      hole_before <= hole;
      if (hole && !hole_before && answer_left == 0) begin
        index_left <= INDEX_WINDOW_US[15:0];
        if (index_left != 0 && !after_index) begin
          after_index <= 1;
        end else begin
          after_index  <= 0;
          since_sector <= 0;
          sector       <= index_left != 0 ? 0 : sector + 1;
          if (index_left != 0) sector_known <= 1;
          if (interrupt_on) interrupt <= 1;  // With the head up too: Timesharing BASIC depends on it.
          if (writing) begin                 // A write ends with its sector.
            {writing, low_current, byte_wanted, write_pulse} <= 0;
            trim_left <= TRIM_OFF_US[15:0];
          end
        end
      end
    end else if (write_pulse && tick_phase >= CLK_HZ / 4) begin
      write_pulse <= 0;  // About a quarter of a microsecond after its tick.
    end

    if (acknowledged) interrupt <= 0;

    if (out_strobe && !out_strobe_before) begin
      case (port)
        // Another drive has its head up and its spindle elsewhere, so what was known is forgotten (2-5 C.2.a).
        DRIVE_PORT: begin
          selected <= !data_out[7];
          if (!data_out[7] && (!selected || data_out[3:0] != drive)) begin
            drive        <= data_out[3:0];
            answer_left  <= DRIVE_ANSWER_US[15:0];
            settle_left  <= HEAD_SETTLE_US[15:0];
            index_left   <= 0;
            since_sector <= LONG_AGO;
            {sector_known, after_index, writing, trim_erase, low_current, byte_wanted} <= 0;
          end
        end
        // Each 1 is a command, and a 0 changes nothing (2-5 C.2.c).
        CONTROL_PORT: begin
          if (data_out[1:0] != 0) begin
            {step_out, step_in} <= data_out[1:0];
            since_step  <= 0;
            settle_left <= HEAD_SETTLE_US[15:0];
          end
          if (data_out[2] && !head_loaded) begin
            head_loaded <= 1;
            settle_left <= HEAD_SETTLE_US[15:0];
          end
          if (data_out[3]) head_loaded <= 0;
          if (data_out[4]) interrupt_on <= 1;
          if (data_out[5]) {interrupt_on, interrupt} <= 0;
          if (data_out[6]) low_current <= 1;
          if (data_out[7] && !writing) begin
            writing     <= 1;
            write_shift <= 0;
            trim_left   <= TRIM_ON_US[15:0];
          end
        end
        // The byte waits here until the one before it is out (2-5 C.2.e).
        DATA_PORT: {write_byte, byte_wanted} <= {data_out, 1'b0};
        default: ;
      endcase
    end

    // A disabled controller takes no commands and lets go of the drive (2-5 C.2.a).
    if (!selected) begin
      {step_in, step_out, head_loaded, interrupt_on, interrupt} <= 0;
      {writing, trim_erase, low_current, byte_wanted, write_pulse} <= 0;
      trim_left  <= 0;
      since_step <= LONG_AGO;
    end
    if (reset) {selected, drive, write_byte} <= 0;
  end

  // A pulse with no window open is a clock, and opens one; a pulse inside it, past the mask, is a 1. The zeros at
  // the start of a sector hold only clocks, which puts this in step (2-2 B.3; the manual does not say how).
  reg  [15:0] since_clock;  // In cycles of clk; 0 while no window is open.
  reg         read_bit;
  wire        flux_edge = flux && !flux_before;
  wire        bit_done = since_clock == DATA_WINDOW_CLOCKS[15:0];
  always @(posedge clk) begin
    if (reset || bit_done) begin
      {since_clock, read_bit} <= 0;
    end else if (since_clock != 0 || flux_edge) begin
      since_clock <= since_clock + 1;
      if (flux_edge && since_clock >= READ_MASK_CLOCKS[15:0]) read_bit <= 1;
    end
  end

  // The first 1 after read clear is the sync bit, the top bit of the first byte (2-5 C.2.b, D7). A byte replaces the
  // one before it, taken or not, because Program 2-I reads every second byte without asking (2-5 E).
  reg  [ 7:0] read_byte;
  reg  [ 6:0] read_shift;
  reg  [ 2:0] bits_read;
  reg         framed, byte_ready;
  always @(posedge clk) begin
    if (!selected || writing || since_sector < READ_CLEAR_US[15:0] || since_sector == LONG_AGO) begin
      {framed, bits_read, byte_ready} <= 0;
    end else if (bit_done && (framed || read_bit)) begin
      framed     <= 1;
      bits_read  <= bits_read + 1;
      read_shift <= {read_shift[5:0], read_bit};
      if (bits_read == 7) {read_byte, byte_ready} <= {read_shift, read_bit, 1'b1};
    end
    if (data_taken) byte_ready <= 0;
  end

  // What the CPU reads: a 0 means true, and a port with nothing to say is all 1s (2-5 C.2.b, d, f). Head status
  // follows the command and not the cable, since Disk BASIC unloads during a write and must see that at once.
  wire enabled = selected && ready;
  wire head_busy = writing || trim_erase;
  wire head_ready = head_loaded && settle_left == 0;
  wire step_window = since_step >= STEP_US[15:0] && since_step < STEP_US[15:0] + STEP_WINDOW_US[15:0];
  wire may_move = !head_busy && (step_window || since_step >= STEP_TOTAL_US[15:0]);
  wire sector_true = since_sector < SECTOR_TRUE_US[15:0];
  wire [7:0] status = enabled ? ~{byte_ready, track0, cpu_inte, 2'b11, head_ready, may_move, byte_wanted} : 8'hFF;
  wire [7:0] position = enabled && head_ready && sector_known ? {2'b11, sector, !sector_true} : 8'hFF;
  assign data_in = port == DRIVE_PORT ? status : port == CONTROL_PORT ? position : read_byte;
  assign data_in_on = sinp && pdbin && port >= DRIVE_PORT && port <= DATA_PORT;
  assign pint_n = !interrupt;

  // A write keeps the head down until its trim erase is over, even if told to unload (2-5 C.2.c, D3).
  assign cable_head_load_n    = !(head_loaded || head_busy);
  assign cable_address_n      = ~drive;
  assign cable_select_n       = !selected;
  assign cable_step_in_n      = !step_in;
  assign cable_step_out_n     = !step_out;
  assign cable_head_current_n = !low_current;
  assign cable_write_enable_n = !writing;
  assign cable_write_data_n   = !write_pulse;
  assign cable_trim_erase_n   = !trim_erase;
endmodule
