// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Attaches the chips of model.h behind a real GPIO driver. Every call still
 * goes through that driver to its registers. The model is then told what those
 * say of the pin, and stands in only for the level that a wired pin reads,
 * since an emulated pin just reads back what was last driven.
 */
#include <linux/gpio/driver.h>

#include "model.h"

static char *label = "pinctrl-bcm2835";
module_param(label, charp, 0);

static struct gpio_device *device;
static struct gpio_chip real;

static bool wired(unsigned int n)
{
	return n < LINES && line[n].bus != &unwired;
}

static int follow(struct gpio_chip *gc, unsigned int n, int result)
{
	if (wired(n))
		drive(n, real.get_direction(gc, n) == GPIO_LINE_DIRECTION_OUT, real.get(gc, n));
	return result;
}

static int behind_input(struct gpio_chip *gc, unsigned int n)
{
	return follow(gc, n, real.direction_input(gc, n));
}

static int behind_output(struct gpio_chip *gc, unsigned int n, int value)
{
	return follow(gc, n, real.direction_output(gc, n, value));
}

static void behind_set(struct gpio_chip *gc, unsigned int n, int value)
{
	real.set(gc, n, value);
	follow(gc, n, 0);
}

static int behind_get(struct gpio_chip *gc, unsigned int n)
{
	int level = real.get(gc, n);

	return wired(n) ? sense(n) : level;
}

static int set_present(bool present)
{
	return -EOPNOTSUPP;
}

/* There is no way back, so the module cannot be unloaded. */
static int __init behind_init(void)
{
	int err = model_init();

	if (err)
		return err;
	device = gpio_device_find_by_label(label);
	if (!device)
		return -ENODEV;

	struct gpio_chip *gc = gpio_device_get_chip(device);

	real = *gc;
	gc->direction_input = behind_input;
	gc->direction_output = behind_output;
	gc->set = behind_set;
	gc->get = behind_get;
	proc_create("tmrig", 0666, NULL, &state_ops);
	return 0;
}

module_init(behind_init);
MODULE_DESCRIPTION("TM163x chips behind a real GPIO driver");
MODULE_LICENSE("Dual MIT/GPL");
