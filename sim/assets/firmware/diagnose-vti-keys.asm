; For `ttl8800 diagnose`: shows the codes of two keys on the VTI's screen. Before each it shows 01 if the keyboard
; has interrupted since the last, and else 00.

        include "vti.inc"

        org 0
        jp start

        org KEY_INTERRUPT
        ld d,1
        ret

start:  ld sp,100h
        ld hl,SCREEN
clear:  ld (hl),CHARACTER + ' '
        inc l
        jp nz,clear
        inc h
        ld a,h
        and 3
        jp nz,clear
        ld h,high SCREEN
        ld de,heading
        call text

        in a,(KEYBOARD)
        ld e,a
        call key
        call key
        ld de,ending
        call text
        di
        halt

key:    ld d,0
look:   ei
        ld c,0
resting:
        dec c
        jp nz,resting
        di
        ld b,d
        in a,(KEYBOARD)
        cp e
        jp z,look
        ld e,a
        ld a,b
        call show
        ld a,e
show:   ld b,a
        inc l
        rrca
        rrca
        rrca
        rrca
        call digit
        ld a,b
digit:  and 0Fh
        add a,90h
        daa
        adc a,40h
        daa
put:    or CHARACTER
        ld (hl),a
        inc l
        ret

text:   ld a,(de)
        or a
        ret z
        call put
        inc de
        jp text

heading:
        db "TEST:", 0
ending: db " END", 0
