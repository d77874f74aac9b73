"""Breaks the datasheets on purpose: test mode, DIO driven against an ACK, a short key read, and
three wires driven as no datasheet draws them."""

import fcntl
import os
import struct
import time

REQUEST_LINES, SET_VALUES, OUTPUT, OPEN_DRAIN = 0xC16CB403, 0xC040B409, 2, 8


def output(offset, flags=OUTPUT):
    request = bytearray(struct.pack("64II64B32sIi", offset, *[0] * 63, flags, *[1] * 64, b"", 1, 0))
    fcntl.ioctl(os.open("/dev/gpiochip0", os.O_RDWR), REQUEST_LINES, request)
    handle = struct.unpack("i", request[-4:])[0]
    return lambda level: fcntl.ioctl(handle, SET_VALUES, bytes([level] * 64))


def send(clk, dio, frame, byte, clocks):
    frame(0)
    for bit in range(clocks):
        clk(0), dio((byte | 0x100) >> bit & 1), clk(1)
    frame(1)


clk, dio = output(23), output(24)
send(clk, dio, dio, 0x48, 9)
clk, dio, stb = output(5), output(6, OUTPUT | OPEN_DRAIN), output(13)
send(clk, dio, stb, 0x48, 8)
send(clk, dio, stb, 0x42, 8)
# DIO moves while CLK is high, and then CLK does not wait for a key's slow 1.
stb(0), dio(0), dio(1), stb(1)
with open("/proc/tmrig", "w") as rig:
    rig.write("rise 0 120000")
stb(0)
for bit in range(16):
    clk(0), dio(0xFF42 >> bit & 1), time.sleep(0.01 * (bit < 8)), clk(1)
    time.sleep(0.01)
stb(1)
