; For dcdd-test: the rows that write. All use one sector, which is read before them and put back after.

SCRATCH_TRACK   equ 76          ; The last to be filled, and the hardest to read. The offer names both.
SCRATCH_SECTOR  equ 1
SYNC_BYTE       equ 80h + SCRATCH_TRACK

; Nothing is written unless the track is known.
prepare_writing:
        call has_obstacle
        ret nz
        ld a,(first_track)
        cp LOST
        ld hl,track_0_missing
        jp z,cannot_write
        ld a,SCRATCH_TRACK
        call steps_in
        call select
        and TRACK_0
        ld hl,still_on_track_0
        jp z,cannot_write
        ld a,SCRATCH_SECTOR
        ld (sector),a
        ld hl,keep_old
        call attempt
        ld de,old_is_known
        jp note_success

cannot_write:
        ld (obstacle),hl
        ret
still_on_track_0:
        db "still on track 0", 0

keep_old:
        ld hl,old
        call read_sector
        jp compare_old

; A sector that could not be read is left blank, which it probably was.
finish_writing:
        call has_obstacle
        ret nz
        ld a,(old_is_known)
        or a
        ld hl,write_blank
        jp z,attempt
        ld hl,put_old_back
        call attempt
        ld de,old_is_back
; Sets the flag at DE if an attempt ended with no byte wrong.
note_success:
        ret nz
        ld a,l
        or a
        ret nz
        inc a
        ld (de),a
        ret

put_old_back:
        ld hl,old
        call write_sector
compare_old:
        ld hl,old
        jp compare_sector

write_blank:
        ld hl,old
        ld (hl),0
        ld b,1
        jp write_bytes

has_obstacle:
        ld hl,(obstacle)
        ld a,h
        or l
        ret

first_enwd:
        ld hl,time_first_enwd
        ld de,36                ; The us that the count leaves out.
        jp mean_of_8
time_first_enwd:
        ld b,ENWD
        call start_write
        call briefly_until_true
give_zero:
        xor a
        out (DISK_DATA),a
        ret

enwd_period:
        ld b,ENWD
        call start_write
        call pace_writing
        jp byte_period

writing_status:
        ld b,ENWD
        call start_write
        call briefly_until_true
        call status
        jp give_zero

; A write ends as the next sector begins.
after_write:
        ld hl,time_after_write
        ld de,11
        jp mean_of_8
time_after_write:
        call time_first_enwd
        call skip_pulse
        ld b,MOVE_HEAD
        call sector_true
        call briefly_until_true
        ret

; Gives two bytes, and expects the second to fill the sector.
last_byte:
        ld de,0A6h * 256
        call make_pattern
        ld b,2
        call write_bytes
        ld hl,wanted
        jp compare_sector

read_back:
        ld de,37
        call make_pattern
        call write_sector
        ld hl,wanted
        call compare_sector
        ld de,read_back_right
        xor a
        jp note_success

; Fills `wanted` with the sync byte and then D, D + E and so on. Returns its address.
make_pattern:
        ld hl,wanted
        ld (hl),SYNC_BYTE
        ld b,SECTOR_SIZE - 1
        ld a,d
patterning:
        inc hl
        ld (hl),a
        add a,e
        dec b
        jp nz,patterning
        ld hl,wanted
        ret

explain_writing:
        call has_obstacle
        ld hl,not_written
        jp nz,text
        ld a,(read_back_right)
        or a
        jp nz,circuits_work
        ld hl,no_read_back      ; Then the old contents may have been misread too.
        call text
        ld hl,old_lost
        jp text
circuits_work:
        ld a,(data_search)
        cp NO_DATA
        ld hl,it_was_blank
        call z,text
        ld a,(old_is_back)
        or a
        ld hl,old_lost
        jp z,text
        ld hl,old_back
        jp text

no_read_back:
        db "The sector did not read back. Not sure why: a protected or bad", 13, 10
        db "diskette, or a fault in writing or in reading.", 13, 10, 0
it_was_blank:
        db "The read circuit works, so tracks 0 to 2 were probably blank.", 13, 10, 0
old_lost:
        db "Whatever the sector held may be lost.", 13, 10, 0
old_back:
        db "The sector holds its old contents.", 13, 10, 0
