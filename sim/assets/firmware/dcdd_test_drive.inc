; For dcdd-test: selects the drive and moves its head. These wait by the clock, so that a fault in move head or
; head status spoils only its own rows.

LOST            equ 0FFh        ; As a track.
STEP_MS         equ 50          ; Longer than the head settles, and than the drive holds back TRACK 0.

; Selects the drive, turns interrupts off and finds track 0. Sets `obstacle` if the drive does not answer.
open_drive:
        ld hl,not_enabled
        ld (obstacle),hl
        ld b,160                ; 8 s: a drive takes 5 after its door is shut.
not_ready:
        call select
        inc a
        jp nz,ready
        ld a,49
        call pause
        dec b
        jp nz,not_ready
        ld a,0FFh
        ld (first_status),a
        ld (first_track),a
        ret
ready:  dec a
        ld (first_status),a
        di
        ld hl,0
        ld (obstacle),hl
        ld a,HEAD_UNLOAD + INTERRUPT_OFF
        call command
        ld b,LOST               ; Enough for the 254 tracks of some emulators.
        call home_within
        ld (first_track),a
        ret

; Leaves the head's track and the interrupts as they were found, since CP/M's BIOS relies on both.
close_drive:
        ld a,(first_track)
        cp LOST
        jp z,deselect
        call select
        call unload_head
        ld b,100
        call home_within
        ld a,(first_track)
        call steps_in
deselect:
        ld a,DESELECT
        out (DISK_SELECT),a
        ld a,(console)
        cp CPM
        ret nz
        ld a,(first_status)
        and INTE
        ret nz
        ei
        ret

; Returns the status in A.
select: ld a,(drive)
        and 0Fh
        out (DISK_SELECT),a
        ld a,1
        call pause
        in a,(DISK_STATUS)
        ret

; From the few tracks that the reading tests use.
home:   ld b,20
; Steps out to track 0, at most B times. Returns in A the number of steps, or LOST.
home_within:
        ld c,0
homing: call select             ; Some emulators bring TRACK 0 up to date only then.
        and TRACK_0
        ld a,c
        ret z
        ld a,STEP_OUT
        call command
        inc c
        dec b
        jp nz,homing
        ld a,LOST
        ret

; A of them.
steps_in:
        ld b,a
        inc b
stepping_in:
        dec b
        ret z
        ld a,STEP_IN
        call command
        jp stepping_in

unload_head:
        ld a,HEAD_UNLOAD
; Gives the command A, and waits until it is over.
command:
        out (DISK_CONTROL),a
        ld a,STEP_MS
        jp pause

; Loads the head if need be. Then the index has to pass before the sectors' numbers are right; allow it two turns.
load_head:
        in a,(DISK_STATUS)
        and HEAD_STATUS
        ret z
        ld a,HEAD_LOAD
        call command
        ld a,175
        call pause
        ld a,175
        jp pause
