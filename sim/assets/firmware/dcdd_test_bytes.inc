; For dcdd-test: moves and times the bytes of `sector`. A byte lasts 64 T-states, too few for a loop that counts
; its looks as well, so the looks are written out.

LOOKS           equ 48          ; Enough for a first byte 600 us into the sector.

; Reads the sector to HL, or gives up.
read_sector:
        call load_head
        ld b,SECTOR_SIZE
        call find_sector
        jp await_nrda
take:   in a,(DISK_DATA)        ; 56 T-states a byte.
        ld (hl),a
        inc hl
        dec b
        ret z
await_nrda:
        rept LOOKS
        in a,(DISK_STATUS)
        rla
        jp nc,take
        endm
        ld a,b
        cp SECTOR_SIZE
        jp z,no_data
        jp bytes_stopped

; Writes the sector from HL, and the zero that must end it.
write_sector:
        push hl
        ld de,SECTOR_SIZE
        add hl,de
        ld (hl),0
        pop hl
        ld b,SECTOR_SIZE + 1
; Writes B bytes from HL, or gives up.
write_bytes:
        call start_write
        jp await_enwd
give:   ld a,(hl)               ; 56 T-states a byte.
        out (DISK_DATA),a
        inc hl
        dec b
        jp z,written
await_enwd:
        rept LOOKS
        in a,(DISK_STATUS)
        rra
        jp nc,give
        endm
        jp bytes_stopped
written:
        ld a,10                 ; The write goes on to the end of the sector.
        jp pause

; The only write enable in the program. Returns on average 79 T-states into the sector. Keeps B and HL.
start_write:
        call load_head
        call find_sector
        ld a,WRITE_ENABLE + HEAD_CURRENT
        out (DISK_CONTROL),a
        ret

; Reads the sector, and returns in HL how many bytes differ from those at HL.
compare_sector:
        push hl
        ld hl,got
        call read_sector
        pop hl
        ld de,got
        ld bc,SECTOR_SIZE * 256
comparing:
        ld a,(de)
        cp (hl)
        jp z,same_byte
        inc c
same_byte:
        inc hl
        inc de
        dec b
        jp nz,comparing
        ld a,c
        jp result_a

; Serves the status bit B 129 times, and counts in HL the looks that found it false. Returns in E the bytes to go.
; A is zero at each transfer.
PACED           equ 128
count_looks macro transfer, from, to
        local first, serve
        ld hl,0
        ld de,PACED + 1
first:  dec d
        ret z
        in a,(DISK_STATUS)
        and b
        jp nz,first
serve:  transfer from,to        ; 44 T-states a byte, and 29 for each look more.
        dec e
        ret z
        rept 8
        in a,(DISK_STATUS)
        and b
        jp z,serve
        inc hl
        endm
        ret
        endm

pace_reading:
        count_looks in, a, (DISK_DATA)
pace_writing:
        count_looks out, (DISK_DATA), a

; From what those return to hundredths of a microsecond a byte.
byte_period:
        ld a,e
        cp PACED + 1
        jp z,stays_false
        or a
        jp nz,bytes_stopped
        or h
        or l
        jp z,stays_true
        ld de,29 * 50 * (256 / PACED)
        call scale
        ld de,44 * 50
        add hl,de
        ret
