// The display/control board, with the CPU board that its cable ties it to.
// See docs/reference/boards/front-panel.md.
module panel (
    input  logic        tick,
    // The inside of the 8080, and the CPU board's clock.
    input logic [31:0] from_core,
    (* detailed *) output logic [13:0] to_core,
    input logic oscillator_n, phi1_ttl, phi2_ttl, phi1_12v, phi2_12v,
    // Pins 4 and 13 of the clock's IC Q are opposites, unless one of them is held.
    input logic phi1_pins_alike,
    input logic powering_up,
    // An address switch is closed when it is down. The others are low while they are held.
    (* connector = "switch" *)
    input logic [15:0] sa_closed,
    input logic stop_sw_n, run_sw_n, step_sw_n, exm_sw_n, exm_nxt_sw_n,
    input logic dep_sw_n, dep_nxt_sw_n, reset_sw_n, clr_sw_n, prot_sw_n, unprot_sw_n,
    // From the top: INTE, PROT, WAIT, HLDA, the status byte, the data, the address. Low is lit.
    (* detailed *) output logic [35:0] lamps_n,
    // The bus, from the other cards.
    (* connector = "bus" *)
    input  logic [7:0] data_in,
    input  logic        cards_prdy, xrdy, pint_n, phold_n, ps_n, add_dsb_n, do_dsb_n, sta_dsb_n, cc_dsb_n,
    // The bus, to them.
    (* detailed *) output logic [15:0] address,
    (* detailed *) output logic [ 7:0] data_out, status,
    (* detailed *) output logic        phi1, phi2, clock_n, psync, pdbin, pwr_n, pwait, phlda, pinte, mwrite, poc_n,
    output logic        prdy, run, ss, ssw_dsb_n, preset_n, ext_clr_n, prot, unprot
);
  logic [7:0] address_high, address_low, data, panel_data;
  logic sinta, swo_n, sstack, shlta, sout, sm1, sinp, smemr;
  logic phi1_again, phi1_n, jam_jmp, jam_low, jam_high, jam_nop;
  (* stub *) logic prdy_drive, floating;
  passive open_input (.a(1'b1), .y(floating));

  assign address = {address_high, address_low};
  assign status = {smemr, sinp, sm1, sout, shlta, sstack, swo_n, sinta};
  assign {preset_n, ext_clr_n} = {reset_sw_n, clr_sw_n};

  polarity held_phi1 (.a(phi1_ttl), .invert(phi1_pins_alike), .y(phi1_again));
  polarity phi1_complement (.a(phi1_again), .invert(1'b1), .y(phi1_n));

  // The panel drives PRDY both ways. A card that pulls it low wins the fight.
  three_state_bus #(.WIDTH(1)) ready_line (.values({prdy_drive, cards_prdy}), .enables(2'b11), .level(prdy),
                                           .driven(), .contention());

  cpu_board cpu (.*);
  panel_control control (.*, .do5(data_out[5]));
  panel_jam jam (.*);
  panel_lamps lamps (.*);
endmodule
