; For dcdd-test: the rows that show a port's bits.

RETURN          equ 0C9h

disabled_status:
        ld a,DESELECT
        out (DISK_SELECT),a
        ld a,1
        call pause
        call status
        call select
        ld a,STEP_MS
        jp pause

track_1_status:
        ld a,STEP_IN
        jp settled_status
loaded_status:
        ld a,HEAD_LOAD
        jp settled_status
unloaded_status:
        ld a,HEAD_UNLOAD
settled_status:
        call command
        ld a,STEP_MS
        call pause
status: in a,(DISK_STATUS)
        jp result_a

; No interrupt can come before the IN, but any board's can come after it. So for that moment each of the eight
; restarts is a return.
inte_status:
        ld hl,got
        ld b,8
returns:
        ld (hl),RETURN
        inc hl
        dec b
        jp nz,returns
        call swap_restarts
        ei
        in a,(DISK_STATUS)
        di
        push af
        call swap_restarts
        pop af
        jp result_a

swap_restarts:
        ld hl,0
        ld de,got
swapping:
        ld b,(hl)
        ld a,(de)
        ld (hl),a
        ld a,b
        ld (de),a
        inc de
        ld a,l
        add a,8
        ld l,a
        cp 40h
        jp nz,swapping
        ret

; Each of these returns 0 in the bits that were ever 0, over more than a turn.
loaded_sector:
        call load_head
unloaded_sector:
        ld hl,00FFh
        ld bc,40 * 256
watching:
        in a,(DISK_SECTOR)
        and l
        ld l,a
        dec c
        jp nz,watching
        dec b
        jp nz,watching
        ret
