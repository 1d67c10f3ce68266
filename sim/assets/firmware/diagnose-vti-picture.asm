; For `ttl8800 diagnose`: fills the VTI's screen with a picture whose video has few edges, so that a fault adds
; many. No part of it depends on the font, beyond a blank space and an underline that is one row of dots.

        include "vti.inc"

WHITE   equ 00h
FILLER  equ DARK

        org 0
        di
        include "vti_fill.inc"

        ld de,runs
run:    ld a,(de)
        ld l,a
        inc de
        ld a,(de)
        or a
        jp z,idle
        ld h,a
        inc de
        ld a,(de)
        ld b,a
        inc de
        ld a,(de)
        inc de
symbol: ld (hl),a
        inc l
        dec b
        jp nz,symbol
        jp run
idle:   jp idle

symbols macro row, column, count, code
        dw SCREEN + row * COLUMNS + column
        db count, code
        endm

; Columns 30 to 50 are shown once at any setting of WIDTH. Rows 5 and 10, and columns 37 and 42, differ in many bits.
runs:   symbols 1, 30, 20, WHITE
        symbols 3, 30, 20, 5Bh                  ; The upper blocks.
        symbols 4, 30, 20, 6Dh                  ; The middle ones.
        symbols 5, 37, 1, WHITE
        symbols 7, 30, 20, CHARACTER + ' '
        symbols 10, 42, 3, WHITE
        symbols 12, 30, 10, CHARACTER + '_'
        dw 0
