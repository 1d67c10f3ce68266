; For dcdd-test: measures the rows of a table. Printing comes later, so the terminal's speed changes no time.

; HL is the table.
measure_rows:
        call is_last_row
        ret z
        push hl
        ld hl,measure_row       ; With the routine in DE.
        call attempt
        ld b,h
        ld c,l
        pop hl
        push hl
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld (hl),c
        inc hl
        ld (hl),b
        pop hl
        call next_row
        jp measure_rows

measure_row:
        push de
        ld hl,(obstacle)
        ld a,h
        or l
        jp nz,give_up
        ld a,10                 ; A write that was given up ends with its sector.
        call pause
        in a,(DISK_STATUS)
        inc a
        ret nz
        ld hl,not_enabled
        jp give_up

; Calls HL. Returns its HL, with Z and DE zero; or NZ, and in DE the reason why it gave up.
attempt:
        push hl
        ld hl,2
        add hl,sp
        ld (attempt_sp),hl
        pop hl
        call call_hl
        ld de,0
        xor a
        ret

; Ends the attempt from any depth. HL is the reason.
give_up:
        ex de,hl
        ld hl,(attempt_sp)
        ld sp,hl
        or 1
        ret

call_hl:
        jp (hl)

; Returns Z past the table's end, or else the routine of row HL in DE.
is_last_row:
        ld a,ROW_ROUTINE
; Returns in DE the word at offset A of row HL, and Z if it is zero.
row_word:
        push hl
        ld e,a
        ld d,0
        add hl,de
        ld e,(hl)
        inc hl
        ld d,(hl)
        pop hl
        ld a,d
        or e
        ret

next_row:
        ld de,ROW_NAME
        add hl,de
in_name:
        ld a,(hl)
        inc hl
        or a
        jp nz,in_name
        ret

; A as a measurement.
result_a:
        ld l,a
        ld h,0
        ret

; Gives up, for this reason. It follows "not measured: ", so there is room for 20 letters.
because macro reason
        local words
        ld hl,words
        jp give_up
words:  db reason, 0
        endm

stays_true:     because "stays true"
stays_false:    because "stays false"
true_at_once:   because "true at once"
no_sector_true: because "no sector true"
endless_sector: because "endless sector true"
no_such_sector: because "sector not found"
no_data:        because "no data"
bytes_stopped:  because "too few bytes"
no_track_0:     ld hl,track_0_missing
                jp give_up

not_enabled:    db "no drive answers", 0
track_0_missing: db "no track 0", 0
