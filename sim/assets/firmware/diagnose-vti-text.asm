; For `ttl8800 diagnose`: fills the VTI's screen with spaces and two underlines a row, and then leaves the board
; alone. Every character generator has those two alike, and between them they use each bit of the code.

        include "vti.inc"

FILLER  equ CHARACTER + ' '

        org 0
        di
        include "vti_fill.inc"
        ld hl,SCREEN + 37
        ld de,COLUMNS - 5
        ld b,16
row:    ld (hl),CHARACTER + '_'
        rept 5
        inc hl
        endm
        ld (hl),CHARACTER + '_'
        add hl,de
        dec b
        jp nz,row
idle:   jp idle
