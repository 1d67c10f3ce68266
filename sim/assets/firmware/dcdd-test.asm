; Judges any 88-DCDD by its manual: see docs/reference/dcdd-test.md. One image runs alone and under CP/M.
; Times are counted in the 8080's T-states, two to the microsecond.

        include "altair.inc"

ENWD            equ 01h         ; More of the status.
HEAD_STATUS     equ 04h
INTE            equ 20h
NRDA            equ 80h

HEAD_UNLOAD     equ 08h         ; More of the control port.
INTERRUPT_OFF   equ 20h
HEAD_CURRENT    equ 40h

SECTOR_SIZE     equ 137

        org 100h
        jp find_console
        jp on_2sio              ; 103h: for a machine with the remains of CP/M in its memory.
        jp on_sio               ; 106h.
drive:  db 0                    ; 109h.

; A is the console.
start:  ld sp,STACK
        ld hl,variables
        ld b,buffers - variables
clearing:
        ld (hl),0
        inc hl
        dec b
        jp nz,clearing
        ld (console),a

        ld hl,heading
        call text
        ld a,(drive)
        call print_byte
        ld hl,conditions
        call text

        call open_drive
        ld hl,reading_rows
        call measure_rows
        call close_drive
        ld hl,reading_rows
        call print_rows
        ld a,(data_search)
        cp NO_DATA
        ld hl,blank_or_dead
        call z,text
        call print_summary

        call ask_consent
        ld hl,not_written
        jp nz,last_words

        call open_drive
        call prepare_writing
        ld hl,writing_rows
        call measure_rows
        call finish_writing
        call close_drive
        ld hl,writing_rows
        call print_rows
        call explain_writing
        call print_summary

        ld a,(console)
        cp CPM
        jp nz,leave
        call discard_keys
        ld hl,system_diskette   ; A warm boot reads it.
        call text
        call read_answer
        jp leave

last_words:
        call text
        jp leave

; Returns Z if the word was typed, and typed after the offer.
ask_consent:
        ld hl,offer
        call text
        call discard_keys
        ld hl,question
        call text
; Reads a line. Returns Z if it is the word of consent, in either case.
read_answer:
        ld hl,consent
        ld b,0                  ; The bits that differed.
next_key:
        call read_key
        cp 13
        jp z,answered
        cp 10
        jp z,answered
        or 20h
        xor (hl)
        or b
        ld b,a
        jp nz,next_key
        inc hl
        jp next_key
answered:
        ld a,(hl)
        or b
        push af
        call new_line
        pop af
        ret

consent:
        db "write", 0
heading:
        db 13, 10, "88-DCDD test 1, drive ", 0
conditions:
        db ". Times assume 2 MHz and no wait states.", 13, 10
        db "These tests only read. They take up to half a minute.", 13, 10, 0
blank_or_dead:
        db "No data on tracks 0 to 2. Not sure why: a blank diskette or a dead read", 13, 10
        db "circuit. Try a formatted diskette, or the tests that write.", 13, 10, 0
offer:  db 13, 10, "The other tests OVERWRITE track 76, sector 1; a faulty board may spoil", 13, 10
        db "more. Put a scratch diskette in the drive first.", 13, 10, 0
question:
        db "Type WRITE and Return to go on, or just Return to stop: ", 0
not_written:
        db "Nothing was written.", 13, 10, 0
system_diskette:
        db "Put the first diskette back, and press Return: ", 0

        include "dcdd_test_rows.inc"
        include "dcdd_test_runner.inc"
        include "dcdd_test_report.inc"
        include "dcdd_test_console.inc"
        include "dcdd_test_clock.inc"
        include "dcdd_test_drive.inc"
        include "dcdd_test_status.inc"
        include "dcdd_test_head.inc"
        include "dcdd_test_sectors.inc"
        include "dcdd_test_bytes.inc"
        include "dcdd_test_read.inc"
        include "dcdd_test_write.inc"

; These follow the image, and are cleared at each start.
variables       equ $
console         equ variables
column          equ console + 1
passes          equ column + 1
failures        equ passes + 1
obstacle        equ failures + 1        ; A reason why no row can be measured, or 0.
attempt_sp      equ obstacle + 2
first_status    equ attempt_sp + 2      ; Before interrupts were turned off.
first_track     equ first_status + 1    ; Or LOST.
sector          equ first_track + 1     ; The one to read or write.
data_search     equ sector + 1
old_is_known    equ data_search + 1
old_is_back     equ old_is_known + 1
read_back_right equ old_is_back + 1

buffers         equ read_back_right + 1
got             equ buffers
wanted          equ got + SECTOR_SIZE + 1
old             equ wanted + SECTOR_SIZE + 1
STACK           equ old + SECTOR_SIZE + 1 + 128
