; For the 88-DCDD's printing programs of `ttl8800 diagnose`. A sector is known by its number alone, so that a
; fault in sector true does not hide the rest.

NUMBER  equ 3Eh

; Waits up to 8 ms for the sector's number to change. Returns it in B.
next_sector:
        in a,(DISK_SECTOR)
        and NUMBER
        ld b,a
        ld c,0
same_sector:
        rept 2
        in a,(DISK_SECTOR)
        and NUMBER
        cp b
        jp nz,other_sector
        endm
        dec c
        jp nz,same_sector
other_sector:
        ld b,a
        ret

; Reads from HL to the end of its page, or until the bytes stop coming. Notes how many are missing.
read_sector:
        ld c,80h
sync:   inc c                   ; Gives up when C wraps round.
        in a,(DISK_STATUS)
        and c
        jp m,sync
take:   in a,(DISK_DATA)        ; 56 T-states a byte, of the 64 there are.
        ld (hl),a
        inc l
        jp z,sector_read
        rept 5                  ; A loop that counted would be too slow.
        in a,(DISK_STATUS)
        or a
        jp p,take
        endm
sector_read:
        xor a
        sub l
        jp note

; Clears the buffer's page, and leaves HL at its start.
clear_buffer:
        ld hl,BUFFER
clearing:
        ld (hl),0
        inc l
        jp nz,clearing
        ret

BUFFER  equ 300h
