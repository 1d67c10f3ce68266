; Fills the VTI's screen with the code FILLER, in 3 ms. It leaves no stack.

        ld sp,SCREEN_END
        ld hl,FILLER * 101h
        ld b,32
filling:
        rept 16
        push hl
        endm
        dec b
        jp nz,filling
