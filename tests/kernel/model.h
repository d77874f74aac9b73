/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * TM1628, TM1630 and TM1635-9 chips on slow lines, written from the datasheets and
 * independent of the product's own simulator. A module includes this, and puts
 * a GPIO controller in front of drive() and sense().
 *
 * A released line reaches the chip's threshold after rise_ns; an edge that the
 * SoC drives takes 1/60 of that, one that the chip drives 1/24 (2 us and 5 us
 * on a 10 nF module). The SoC reads an edge after half its time.
 *
 * A second pull-up quickens only the released rise. Behind a level shifter, a
 * driven rise takes shifted_ns, and the SoC reads its own side: what it drives
 * at once, and a released rise after a fifth of its time.
 */
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/proc_fs.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#define LINES 54
#define CHIPS 12

static char *chips = "1637:23:24";
static int rise_ns = 300;
static int pull_up_ohms = 10000;
static int shifted_ns;
module_param(chips, charp, 0);
module_param(rise_ns, int, 0);

/* Each module that includes this file has one. It takes the controller away, or brings it back. */
static int set_present(bool present);

/* What a push button, or the controller's resistor, joins a line to. */
enum rail { NO_RAIL, GROUND, SUPPLY };

struct line {
	enum rail button, pull; /* these count only on a line that has no chip */
	bool output, value, stuck, high;
	u64 takes;            /* the whole of the edge that is on its way */
	u64 seen_at, done_at; /* non-zero while the level is on its way to !high */
	u64 changed_at;
	struct bus *bus;
};

struct chip {
	int clk, dio, stb; /* a two-wire chip has no stb: -1 */
	int type, ram_size, key_bits, pulse_ns;
	int modes, mode; /* a bit for each mode command that it takes; the last one, or -1 */
	bool plugged, pulls_dio, in_frame, fixed_address, reading, addressed, fighting;
	int bit, bytes_in_frame, addr, glitch, bytes_in_dark;
	int edges_to_noise; /* 1 if the next edge of CLK is missed or doubled */
	bool noise_doubles, sees_clk_high;
	u64 key;
	u8 shift, control, ram[16];
	u64 rose_at, started_at, shown_at, dark_at;
	struct_group(counts, u64 busy_ns, read_ns, frames, bytes, key_reads, clocks;
		     u64 too_fast, read_too_fast, setup, contention, bad_command, aborted, strobe;
		     u64 while_high, unsettled, dark_ns, dark_bytes;);
};

/* Chips that share lines. A call looks at one bus, so its cost does not grow with the others. */
struct bus {
	struct chip *chip[CHIPS + 1]; /* ends with NULL */
	int line[LINES], nlines;
};

#define for_each_chip(c, bus) for (struct chip **at = (bus)->chip, *c; (c = *at); at++)
#define for_each_line(n, bus) for (int *n = (bus)->line; n < (bus)->line + (bus)->nlines; n++)

static struct bus bus[CHIPS], unwired;
static struct line line[LINES];
static struct chip chip[CHIPS];
static int nchips;
static u64 calls, unread; /* writes that the next write followed with no read between */
static bool written;
static int call_ns; /* what a call costs on top */
static DEFINE_RAW_SPINLOCK(lock);

static void take_byte(struct chip *c, u64 now)
{
	u8 b = c->shift;
	bool is_command = c->bytes_in_frame == 0;

	c->bytes++;
	c->bytes_in_frame++;
	if (c->dark_at)
		c->bytes_in_dark++;
	if (!is_command) {
		if (!c->addressed) {
			c->bad_command++;
		} else if (c->addr < c->ram_size) {
			if (c->ram[c->addr] != b)
				c->shown_at = now;
			c->ram[c->addr] = b;
			if (!c->fixed_address)
				c->addr++;
		}
		return;
	}
	switch (b >> 6) {
	case 1: /* data */
		if (b & 0x39)
			c->bad_command++;
		c->fixed_address = b & 4;
		c->reading = b & 2;
		break;
	case 2: /* display control */
		if (c->control != (b & 15))
			c->shown_at = now;
		c->control = b & 15;
		if (c->dark_at)
			c->dark_ns = max(c->dark_ns, now - c->dark_at);
		c->dark_bytes = max_t(u64, c->dark_bytes, c->bytes_in_dark);
		c->dark_at = 0;
		c->bytes_in_dark = 0;
		break;
	case 3: /* address */
		/* The datasheets promise nothing for a write made in read mode. */
		if (c->reading || (b & 0x3f) >= c->ram_size)
			c->bad_command++;
		c->addr = b & 15;
		c->addressed = true;
		break;
	default: /* mode */
		if (b > 3 || !(c->modes >> b & 1))
			c->bad_command++;
		c->mode = b;
		/* By the TM1630's datasheet, even the same mode again switches the display off. */
		if (c->control & 8)
			c->dark_at = now;
		c->control &= 7;
	}
}

static bool sending_key(struct chip *c)
{
	return c->reading && !c->addressed && c->bytes_in_frame == 1 && (c->shift >> 6) == 1;
}

/* A key bit must stand on the line for the setup time before CLK rises. */
static void check_key_bit(struct chip *c, u64 now)
{
	if (line[c->dio].high == c->pulls_dio || now - line[c->dio].changed_at < 100)
		c->unsettled++;
}

static void clock_edge(struct chip *c, bool high, u64 now)
{
	if (!c->in_frame)
		return;
	if (now - line[c->clk].changed_at < 400)
		c->too_fast++;
	if (high) {
		u64 period = now - c->rose_at;

		if (period < 2000)
			c->too_fast++;
		if (sending_key(c) && c->bit && period < 4000)
			c->read_too_fast++;
		c->rose_at = now;
		c->clocks++;
		if (c->bit < 8 && !sending_key(c)) {
			if (now - line[c->dio].changed_at < 100)
				c->setup++;
			c->shift = (c->shift >> 1) | (line[c->dio].high << 7);
		} else if (c->bit < 8) {
			check_key_bit(c, now);
		}
		c->bit++;
		return;
	}
	if (c->bit == 8) {
		if (sending_key(c)) {
			c->key_reads++;
			c->bytes_in_frame++;
		} else if (c->glitch) {
			/* A lost clock: the byte is dropped and gets no ACK. */
			c->glitch--;
			c->in_frame = false;
			return;
		} else {
			take_byte(c, now);
		}
		c->pulls_dio = true;
		return;
	}
	if (c->bit == 9) {
		c->bit = 0;
		c->pulls_dio = false;
	}
	if (sending_key(c))
		c->pulls_dio = !(c->key >> c->bit & 1);
}

static void see_clock(struct chip *c, bool high, u64 now)
{
	if (c->sees_clk_high == high)
		return;
	c->sees_clk_high = high;
	clock_edge(c, high, now);
}

static void noisy_clock_edge(struct chip *c, bool high, u64 now)
{
	if (c->edges_to_noise && --c->edges_to_noise == 0) {
		if (!c->noise_doubles)
			return;
		see_clock(c, high, now);
		see_clock(c, !high, now);
	}
	see_clock(c, high, now);
}

static void frame_edge(struct chip *c, bool opens, u64 now)
{
	if (c->in_frame) {
		c->busy_ns += now - c->started_at;
		if (c->reading && (c->shift >> 6) == 1 && !c->addressed && c->bytes_in_frame)
			c->read_ns += now - c->started_at;
		if (c->bytes_in_frame > 0)
			c->frames++;
	}
	c->in_frame = opens;
	c->started_at = now;
	c->bit = 0;
	c->bytes_in_frame = 0;
	c->addressed = false;
	c->pulls_dio = false;
}

static void data_edge(struct chip *c, bool high, u64 now)
{
	/* The high level of a STOP is no pulse, and lasts too long to be missed. */
	if (line[c->clk].high)
		see_clock(c, true, now);
	if (!c->sees_clk_high)
		return;
	if (c->in_frame && c->bit > 1)
		c->aborted++;
	frame_edge(c, !high, now);
}

/* On three wires: how many key bits have been clocked out, or -1 if this is no key read. */
static int key_bits_sent(struct chip *c)
{
	if (!c->reading || c->addressed || !c->bytes_in_frame || (c->shift >> 6) != 1)
		return -1;
	return (c->bytes_in_frame - 1) * 8 + c->bit;
}

static void strobed_clock_edge(struct chip *c, bool high, u64 now)
{
	int sent = key_bits_sent(c);

	if (!c->in_frame)
		return;
	if (now - line[c->clk].changed_at < c->pulse_ns)
		c->too_fast++;
	if (!high) {
		if (sent == 0 && now - c->rose_at < 2000)
			c->read_too_fast++;
		c->pulls_dio = sent >= 0 && sent < c->key_bits && !(c->key >> sent & 1);
		return;
	}
	if (now - c->rose_at < 1000)
		c->too_fast++;
	c->rose_at = now;
	c->clocks++;
	if (sent < 0) {
		if (now - line[c->dio].changed_at < 100)
			c->setup++;
		c->shift = (c->shift >> 1) | (line[c->dio].high << 7);
	} else {
		check_key_bit(c, now);
	}
	c->bit++;
	if (c->bit < 8)
		return;
	c->bit = 0;
	if (sent >= 0)
		c->bytes_in_frame++;
	else
		take_byte(c, now);
}

static void strobe_edge(struct chip *c, bool high, u64 now)
{
	int sent = key_bits_sent(c);

	if (!high) {
		if (now - line[c->stb].changed_at < 1000)
			c->strobe++;
	} else if (c->in_frame) {
		if (c->bytes_in_frame && now - c->rose_at < 1000)
			c->strobe++;
		if (c->bit || (sent >= 0 && sent != c->key_bits))
			c->aborted++;
		if (sent == c->key_bits)
			c->key_reads++;
	}
	frame_edge(c, !high, now);
}

static void set_level(int n, bool high, u64 now)
{
	line[n].done_at = 0;
	line[n].high = high;
	for_each_chip (c, line[n].bus) {
		if (!c->plugged)
			continue;
		if (c->clk == n && c->stb < 0)
			noisy_clock_edge(c, high, now);
		else if (c->clk == n)
			strobed_clock_edge(c, high, now);
		if (c->dio == n && c->stb < 0)
			data_edge(c, high, now);
		else if (c->dio == n && c->in_frame && line[c->clk].high)
			c->while_high++;
		if (c->stb == n)
			strobe_edge(c, high, now);
	}
	line[n].changed_at = now;
}

static u64 edge_ns(struct line *l, bool high)
{
	bool driven = l->output && l->value == high;

	if (driven)
		return high && shifted_ns ? shifted_ns : rise_ns / 60;
	return high ? (u64)rise_ns * pull_up_ohms / 10000 : rise_ns / 24;
}

static u64 read_after_ns(struct line *l, bool high)
{
	if (!shifted_ns || !high)
		return l->takes / 2;
	return l->output ? 0 : l->takes / 5;
}

static void resolve(int n, u64 now)
{
	struct line *l = &line[n];
	bool pulled = l->stuck;

	for_each_chip (c, l->bus) {
		if (c->dio != n)
			continue;
		bool fight = c->pulls_dio && l->output && l->value;

		if (fight && !c->fighting)
			c->contention++;
		c->fighting = fight;
		pulled |= c->pulls_dio;
	}
	bool high = !pulled && (!l->output || l->value);

	if (high == l->high) {
		l->done_at = 0;
		return;
	}
	u64 takes = edge_ns(l, high);

	if (!l->done_at) {
		l->takes = takes;
		l->seen_at = now + read_after_ns(l, high);
		l->done_at = now + takes;
	} else if (takes != l->takes) {
		/* The SoC has begun or ceased to drive it. What is left goes at the new pace. */
		u64 left = l->done_at > now ? l->done_at - now : 0;

		l->done_at = now + (takes < l->takes ? min(takes, left)
						     : left * takes / max(l->takes, 1ULL));
		l->takes = takes;
		l->seen_at = min(l->seen_at, now + read_after_ns(l, high));
	}
}

static void resolve_all(struct bus *bus, u64 now)
{
	for_each_line (n, bus)
		resolve(*n, now);
}

/* Finish, oldest first, the edges that have completed by now. */
static u64 advance(struct bus *bus)
{
	u64 now = ktime_get_ns();

	for (;;) {
		int first = -1;

		for_each_line (n, bus)
			if (line[*n].done_at && line[*n].done_at <= now &&
			    (first < 0 || line[*n].done_at < line[first].done_at))
				first = *n;
		if (first < 0)
			return now;
		u64 at = line[first].done_at;

		set_level(first, !line[first].high, at);
		resolve_all(bus, at);
	}
}

/* A line that is joined to nothing keeps its level, so a missing pull shows as a stuck button. */
static void settle_spare_line(struct line *l)
{
	enum rail rail = l->button ?: l->pull;

	if (l->bus == &unwired && rail != NO_RAIL)
		l->high = rail == SUPPLY;
}

static int set_button(int n, s64 rail)
{
	guard(raw_spinlock_irqsave)(&lock);
	if (n >= LINES || line[n].bus != &unwired || rail < NO_RAIL || rail > SUPPLY)
		return -EINVAL;
	line[n].button = rail;
	settle_spare_line(&line[n]);
	return 0;
}

static void spend_half_call(void)
{
	if (call_ns)
		ndelay(call_ns / 2);
}

static int drive(unsigned int n, bool output, int value)
{
	guard(raw_spinlock_irqsave)(&lock);
	spend_half_call();
	u64 now = advance(line[n].bus);

	calls++;
	if (written)
		unread++;
	written = true;
	line[n].output = output;
	line[n].value = value;
	resolve_all(line[n].bus, now);
	spend_half_call();
	return 0;
}

static int sense(unsigned int n)
{
	guard(raw_spinlock_irqsave)(&lock);
	spend_half_call();
	u64 now = advance(line[n].bus);

	calls++;
	written = false;
	spend_half_call();
	/* The SoC sees an edge before the chips do. */
	if (line[n].done_at && now >= line[n].seen_at)
		return !line[n].high;
	return line[n].high;
}

#define SHOW(c, field) seq_printf(m, ",\"" #field "\":%llu", (c)->field)

static int show(struct seq_file *m, void *unused)
{
	guard(raw_spinlock_irqsave)(&lock);
	u64 now = 0;

	for (int i = 0; i < nchips; i++)
		now = advance(&bus[i]);
	for (struct chip *c = chip; c < chip + nchips; c++) {
		seq_printf(m, "{\"ram\":\"%*phN\",\"on\":%d,\"brightness\":%d,\"mode\":%d",
			   c->ram_size, c->ram, c->control >> 3, c->control & 7, c->mode);
		SHOW(c, shown_at);
		SHOW(c, busy_ns);
		SHOW(c, read_ns);
		SHOW(c, dark_ns);
		SHOW(c, frames);
		SHOW(c, bytes);
		SHOW(c, dark_bytes);
		SHOW(c, clocks);
		SHOW(c, key_reads);
		SHOW(c, too_fast);
		SHOW(c, read_too_fast);
		SHOW(c, setup);
		SHOW(c, contention);
		SHOW(c, bad_command);
		SHOW(c, aborted);
		SHOW(c, strobe);
		SHOW(c, while_high);
		SHOW(c, unsettled);
		seq_printf(m, ",\"edges_to_noise\":%d", c->edges_to_noise);
		seq_printf(m, ",\"now\":%llu,\"calls\":%llu,\"unread\":%llu,\"idle\":%d}\n", now,
			   calls, unread, line[c->clk].high && line[c->dio].high);
	}
	return 0;
}

static void power_on(struct chip *c)
{
	memset(c->ram, 0x5a, sizeof(c->ram)); /* power-on contents are undefined */
	c->control = 0;
	c->addr = 0;
	c->dark_at = 0;
	c->bytes_in_dark = 0;
	c->mode = -1;
	c->pulls_dio = false;
	c->sees_clk_high = line[c->clk].high;
	c->in_frame = false;
	c->fixed_address = false;
	c->reading = false;
}

static ssize_t command(struct file *f, const char __user *from, size_t n, loff_t *at)
{
	char text[48] = {}, verb[12];
	s64 value = 0;
	int i;

	if (n >= sizeof(text) || copy_from_user(text, from, n) ||
	    sscanf(text, "%11s %d %lli", verb, &i, &value) < 2 || i < 0)
		return -EINVAL;
	if (!strcmp(verb, "button"))
		return set_button(i, value) ?: n;
	if (i >= nchips)
		return -EINVAL;
	if (!strcmp(verb, "controller"))
		return set_present(value) ?: n;

	guard(raw_spinlock_irqsave)(&lock);
	struct chip *c = &chip[i];
	u64 now = advance(line[c->clk].bus);

	if (!strcmp(verb, "key")) {
		c->key = value;
	} else if (!strcmp(verb, "plug")) {
		c->plugged = value;
		power_on(c);
	} else if (!strcmp(verb, "reset")) {
		power_on(c);
	} else if (!strcmp(verb, "stuck")) {
		line[c->dio].stuck = value;
	} else if (!strcmp(verb, "stuckclk")) {
		line[c->clk].stuck = value;
	} else if (!strcmp(verb, "glitch")) {
		c->glitch = value;
	} else if (!strcmp(verb, "miss") || !strcmp(verb, "double")) {
		c->edges_to_noise = value;
		c->noise_doubles = !strcmp(verb, "double");
	} else if (!strcmp(verb, "pullup")) {
		pull_up_ohms = value;
	} else if (!strcmp(verb, "shifter")) {
		shifted_ns = value;
	} else if (!strcmp(verb, "rise")) {
		rise_ns = value;
	} else if (!strcmp(verb, "call")) {
		call_ns = value;
	} else if (!strcmp(verb, "zero")) {
		calls = 0;
		unread = 0;
		memset(&c->counts, 0, sizeof(c->counts));
	} else {
		return -EINVAL;
	}
	resolve_all(line[c->clk].bus, now);
	return n;
}

static int open_state(struct inode *i, struct file *f)
{
	return single_open_size(f, show, NULL, 8192);
}

static const struct proc_ops state_ops = {
	.proc_open = open_state,
	.proc_read = seq_read,
	.proc_write = command,
	.proc_release = single_release,
};

/* Puts a chip on the bus that one of its lines is on, or on a new one. It cannot join two. */
static int __init wire_up(struct chip *c)
{
	int pins[] = { c->clk, c->dio, c->stb };
	int count = c->stb < 0 ? 2 : 3;
	int free_slot = 0;
	struct bus *its_bus = &bus[c - chip];

	for (int i = 0; i < count; i++)
		if (line[pins[i]].bus != &unwired)
			its_bus = line[pins[i]].bus;
	for (int i = 0; i < count; i++) {
		if (line[pins[i]].bus == &unwired)
			its_bus->line[its_bus->nlines++] = pins[i];
		else if (line[pins[i]].bus != its_bus)
			return -EINVAL;
		line[pins[i]].bus = its_bus;
	}
	while (its_bus->chip[free_slot])
		free_slot++;
	its_bus->chip[free_slot] = c;
	return 0;
}

static void __init set_type(struct chip *c)
{
	c->pulse_ns = c->type < 1635 ? 500 : 400;
	switch (c->type) {
	case 1628:
		c->ram_size = 14;
		c->key_bits = 40;
		c->modes = 0xf;
		break;
	case 1630:
		c->ram_size = 10;
		c->key_bits = 32;
		c->modes = 0x9;
		break;
	case 1638:
		c->ram_size = 16;
		c->key_bits = 32;
		break;
	case 1639:
		c->ram_size = 16;
		c->key_bits = 16;
		break;
	default:
		c->ram_size = c->type == 1637 ? 6 : 4;
	}
}

static int __init model_init(void)
{
	for (int n = 0; n < LINES; n++) {
		line[n].high = true;
		line[n].bus = &unwired;
	}
	for (char *p = chips; p && nchips < CHIPS; p = strchr(p, ',')) {
		struct chip *c = &chip[nchips++];

		if (*p == ',')
			p++;
		c->stb = -1;
		int fields = sscanf(p, "%d:%u:%u:%u", &c->type, &c->clk, &c->dio, &c->stb);
		bool strobed = c->type < 1635 || c->type > 1637;

		if (fields != (strobed ? 4 : 3) || c->clk >= LINES || c->dio >= LINES ||
		    c->stb >= LINES || wire_up(c))
			return -EINVAL;
		set_type(c);
		c->key = strobed ? 0 : 0xff;
		c->plugged = true;
		power_on(c);
	}
	return 0;
}
