; For dcdd-test: the console, which is CP/M's, an 88-2SIO or an 88-SIO.

CPM             equ 0
TWO_SIO         equ 1
SIO             equ 2

ACIA_HAS_KEY    equ 01h
SIO_STATUS      equ 00h         ; True is 0.
SIO_HAS_KEY     equ 01h
SIO_MAY_SEND    equ 80h

WARM_BOOT       equ 0
BDOS            equ 5
BDOS_READ       equ 1
BDOS_PRINT      equ 2
BDOS_HAS_KEY    equ 11
NAMED_DRIVE     equ 5Ch         ; Of the command's argument: 1 for A:, or 0.
JUMP            equ 0C3h

; CP/M has a jump at 5 to another above the program, and one at 0 into the BIOS's table of jumps.
; Nothing is called yet, as there may be no stack.
find_console:
        ld a,(BDOS)
        cp JUMP
        jp nz,on_2sio
        ld hl,(BDOS + 1)
        ld a,h
        cp STACK / 256 + 1
        jp c,on_2sio
        ld a,(hl)
        cp JUMP
        jp nz,on_2sio
        ld a,(WARM_BOOT)
        cp JUMP
        jp nz,on_2sio
        ld hl,(WARM_BOOT + 1)
        ld de,3
        ld b,4
bios_jumps:
        ld a,(hl)
        cp JUMP
        jp nz,on_2sio
        add hl,de
        dec b
        jp nz,bios_jumps

        ld a,(NAMED_DRIVE)
        dec a
        cp 16
        jp nc,on_cpm
        ld (drive),a
on_cpm: ld a,CPM
        jp start

on_2sio:
        di
        ld a,ACIA_RESET
        out (ACIA),a
        ld a,ACIA_8N2
        out (ACIA),a
        ld a,TWO_SIO
        jp start

on_sio: di
        ld a,SIO
        jp start

leave:  ld a,(console)
        cp CPM
        jp z,WARM_BOOT
stopped:
        halt
        jp stopped

; Goes to one of three routines, for the console in use.
by_console macro for_cpm, for_2sio, for_sio
        ld a,(console)
        cp TWO_SIO
        jp c,for_cpm
        jp z,for_2sio
        jp for_sio
        endm

new_line:
        ld hl,line_end
; Prints from HL up to a zero.
text:   ld a,(hl)
        or a
        ret z
        call print
        inc hl
        jp text
line_end:
        db 13, 10, 0

; Prints spaces up to column A.
tab:    ld b,a
tabbing:
        ld a,(column)
        cp b
        ret nc
        ld a,' '
        call print
        jp tabbing

; Prints A, and changes no other register.
print:  push hl
        push de
        push bc
        ld e,a
        ld hl,column
        inc (hl)
        cp ' '
        jp nc,printable
        ld (hl),0
printable:
        call send
restore:
        pop bc
        pop de
        pop hl
        ret

send:   by_console send_cpm, send_2sio, send_sio
send_cpm:
        ld c,BDOS_PRINT
        jp BDOS
send_2sio:
        in a,(ACIA)
        and ACIA_MAY_SEND
        jp z,send_2sio
        ld a,e
        out (ACIA_DATA),a
        ret
send_sio:
        in a,(SIO_STATUS)
        and SIO_MAY_SEND
        jp nz,send_sio
        ld a,e
        out (SIO_DATA),a
        ret

; Waits for a key and echoes it. Returns it in A, and changes no other register.
read_key:
        push hl
        push de
        push bc
no_key: call has_key
        or a
        jp z,no_key
        call take_key
        and 7Fh
        ld e,a
        push de
        ld a,(console)
        cp CPM                  ; It has echoed the key already.
        call nz,send
        pop de
        ld a,e
        jp restore

; Drops what was typed ahead, with a limit in case the keys never end.
discard_keys:
        ld b,0
discarding:
        push bc
        call has_key
        or a
        call nz,take_key
        pop bc
        dec b
        jp nz,discarding
        ret

; Returns zero in A if there is none.
has_key:
        by_console has_key_cpm, has_key_2sio, has_key_sio
has_key_cpm:
        ld c,BDOS_HAS_KEY
        jp BDOS
has_key_2sio:
        in a,(ACIA)
        and ACIA_HAS_KEY
        ret
has_key_sio:
        in a,(SIO_STATUS)
        cpl
        and SIO_HAS_KEY
        ret

take_key:
        by_console take_key_cpm, take_key_2sio, take_key_sio
take_key_cpm:
        ld c,BDOS_READ
        jp BDOS
take_key_2sio:
        in a,(ACIA_DATA)
        ret
take_key_sio:
        in a,(SIO_DATA)
        ret
