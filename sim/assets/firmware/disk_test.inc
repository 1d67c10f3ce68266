; For the 88-DCDD's programs of `ttl8800 diagnose`. Include it at address 0: they start there, and at address 3
; is a program that steps the head out to track 0. Nothing here waits for the board without a limit.

HEAD_STATUS     equ 04h
HEAD_UNLOAD     equ 08h
INTERRUPT_ON    equ 10h
INTERRUPT_OFF   equ 20h
HEAD_CURRENT    equ 40h

        jp start

home:   ld sp,STACK
        xor a
        out (DISK_SELECT),a
        ld d,77
homing: ld a,STEP_OUT
        out (DISK_CONTROL),a
        ld b,40
        call pause
        dec d
        jp nz,homing
        halt

; For B milliseconds.
pause:  ld c,132
pausing:
        dec c
        jp nz,pausing
        dec b
        jp nz,pause
        ret
