// SPDX-License-Identifier: MIT

#include "tm163x/chip/commands.hpp"
#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/output.hpp"
#include "tm163x/ctl/values.hpp"

namespace tm163x::ctl {
namespace {

int succeed(const arguments &args)
{
	if (args.json)
		print_json({ { "ok", true } });
	return 0;
}

int on_display(const arguments &args, const std::function<void(display_proxy &)> &action)
{
	daemon_proxy daemon(args.session);
	display_proxy display(daemon, daemon.display(args.display).name);

	action(display);
	return succeed(args);
}

} // namespace

int run_clear(const arguments &args)
{
	return on_display(args, [](display_proxy &display) { display.clear(); });
}

int run_dismiss(const arguments &args)
{
	const auto priority = parse_byte(args.words.at(0), "a priority", 255);

	return on_display(args, [&](display_proxy &display) { display.dismiss(priority); });
}

int run_brightness(const arguments &args)
{
	const auto level = parse_byte(args.words.at(0), "a brightness", max_brightness);

	return on_display(args, [&](display_proxy &display) { display.set_brightness(level); });
}

int run_on(const arguments &args)
{
	return on_display(args, [](display_proxy &display) { display.set_power(true); });
}

int run_off(const arguments &args)
{
	return on_display(args, [](display_proxy &display) { display.set_power(false); });
}

int run_indicator(const arguments &args)
{
	const bool on = parse_switch(args.words.at(1));

	return on_display(
		args, [&](display_proxy &display) { display.set_indicator(args.words.at(0), on); });
}

int run_reload(const arguments &args)
{
	daemon_proxy(args.session).reload();
	return succeed(args);
}

} // namespace tm163x::ctl
