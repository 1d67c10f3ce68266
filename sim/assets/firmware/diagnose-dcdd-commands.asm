; For `ttl8800 diagnose`: gives every command but write enable, every 160 ms, whatever the board answers.

        include "altair.inc"

STACK   equ 100h

        org 0
        include "disk_test.inc"

start:  di
        ld sp,STACK
again:  ld a,1
other_drive:
        out (DISK_SELECT),a
        add a,a
        cp 10h
        jp nz,other_drive
        xor a
        out (DISK_SELECT),a
        ld b,1
        call pause
        xor a                   ; The same drive again.
        out (DISK_SELECT),a

        ld a,HEAD_LOAD + INTERRUPT_ON
        out (DISK_CONTROL),a
        ld b,163                ; For 4 ms. The nets that follow the bus then show as busy, and are left to other programs.
stirring:
        in a,(0F7h)
        in a,(0Bh)
        xor a
        out (0FEh),a
        dec b
        jp nz,stirring
        ld b,48
        call pause
        ld a,STEP_IN + INTERRUPT_OFF
        call command
        ld a,STEP_OUT + HEAD_CURRENT
        call command
        ld a,HEAD_UNLOAD
        out (DISK_CONTROL),a
        ld b,1
        call pause
        ld a,DESELECT
        out (DISK_SELECT),a
        ld b,1
        call pause
        jp again

command:
        out (DISK_CONTROL),a
        ld b,52
        jp pause
