// SPDX-License-Identifier: MIT

#include <cmath>
#include <filesystem>
#include <system_error>

#include "config/readers.hpp"
#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/toml/syntax.hpp"
#include "tm163x/model/display/name.hpp"

namespace tm163x {
namespace {

void check_name(const setting &entry, std::span<const display_config> earlier)
{
	const std::string name = lowercase(entry.key());

	if (!entry.node().is_table())
		entry.fail("belongs to a named display; write [display.main] above it");
	if (name.empty() || name.size() > 64 ||
	    name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != name.npos)
		entry.fail(
			"cannot be the name of a display; use up to 64 letters, digits, - and _");
	for (const auto &other : earlier)
		if (is_same_display(other.name, name))
			entry.fail(fmt::format(
				"is too much like the name of display.{}; rename one", other.name));
}

std::optional<nanoseconds> read_edge_delay(const setting *value)
{
	if (!value || lowercase(trim(value->node().value_or(""))) == "auto")
		return std::nullopt;

	const double delay = value->number().value_or(-1);

	if (std::isnan(delay) || delay <= 0 || delay > 5000)
		value->fail("must be \"auto\", or a number above 0 and up to 5000");
	return nanoseconds(std::llround(delay * 1000));
}

void read_display(const setting &entry, input_key_check is_input_key, config &result)
{
	const std::span<const display_config> earlier = result.displays;

	check_name(entry, earlier);

	const section table = entry.table(display_keys());
	display_config display;

	display.name = entry.key();
	display.chip = &read_chip(table.require("chip", "\"tm1637\""));
	read_lines(table, earlier, display);
	read_panel(table, display);

	display.initial.brightness =
		table.integer("brightness", 0, max_brightness, display.initial.brightness);
	if (const setting *text = table.find("text")) {
		display.initial.text = text->text();
		if (display.initial.text.size() > max_text_bytes)
			text->fail(fmt::format("is too long; cut it to {} bytes", max_text_bytes));
	}
	display.blank_on_exit = table.choice("on_exit", { "blank", "keep" }) == 0;
	display.wire.edge_delay = read_edge_delay(table.find("edge_delay_us"));
	display.wire.refresh = read_duration(table, "refresh_ms", 10ms, 1h, display.wire.refresh);
	display.wire.wired_keys = wired_keys_of(*display.board);
	read_keys(table, earlier, is_input_key, display);
	if (const setting *schedule = table.find("schedule"))
		display.initial.schedule = read_schedule(*schedule);
	if (const setting *variables = table.find("variables");
	    variables && !variables->entries().empty())
		result.variables[display.name] = read_variables(*variables);
	if (const setting *pages = table.find("page")) {
		if (!display.initial.text.empty())
			table.find("text")->fail(
				"would cover the pages; delete it, or make it a page");
		refuse_stray_keys_in_pages(*pages);
		result.pages[display.name] = read_pages(*pages, display, result);
	}
	if (const setting *turns = table.find("turn_pages");
	    turns && !turns->boolean() && result.pages.contains(display.name))
		for (page_config &page : result.pages.at(display.name))
			page.waits_for_choice = true;
	result.displays.push_back(std::move(display));
}

void read_displays(const setting &displays, input_key_check is_input_key, config &result)
{
	for (const auto &entry : displays.named_entries()) {
		if (result.displays.size() == max_chip_tasks)
			entry.fail(fmt::format("is one display too many; the limit is {}",
					       max_chip_tasks));
		read_display(entry, is_input_key, result);
	}
	// An action may be for any display, so the actions come last.
	for (const auto &entry : displays.named_entries())
		read_actions(entry, result);
}

realtime_options read_daemon(const setting &daemon)
{
	const section table = daemon.table({ "realtime_priority", "cpu" });
	realtime_options options;

	options.priority = table.integer("realtime_priority", 0, 99, options.priority);
	if (const setting *cpu = table.find("cpu"))
		options.cpu = cpu->integer(0, CPU_SETSIZE - 1);
	return options;
}

config read_config(const toml::table &root, source_file &file, input_key_check is_input_key)
{
	const std::vector<std::string> top_keys{ "display", "daemon", "mqtt" };
	const setting document(file, "", "", root);

	refuse_stray_display_keys(document, top_keys);

	const section top = document.table(top_keys);
	config result;

	if (const setting *daemon = top.find("daemon"))
		result.realtime = read_daemon(*daemon);
	// The pages need to know whether there is a broker, so this comes before the displays.
	if (const setting *mqtt = top.find("mqtt"))
		result.mqtt = read_mqtt(*mqtt);
	if (const setting *displays = top.find("display"))
		read_displays(*displays, is_input_key, result);
	if (const setting *mqtt = top.find("mqtt"))
		read_mqtt_keys(*mqtt, result);
	return result;
}

} // namespace

std::span<const variable_spec> config::variables_of(const std::string &display) const
{
	const auto found = variables.find(display);

	return found == variables.end() ? std::span<const variable_spec>() : found->second;
}

bool config::has_actions() const
{
	for (const auto &[display, display_pages] : pages)
		for (const page_config &page : display_pages)
			if (page.has_hooks())
				return true;
	return !actions.empty();
}

const display_config *config::find_display(const std::string &name) const
{
	for (const display_config &display : displays)
		if (display.name == name)
			return &display;
	return nullptr;
}

config parse_config(std::string_view contents, const std::string &file,
		    input_key_check is_input_key)
{
	if (contents.size() > max_config_bytes)
		throw config_error(file + ": this is over 1 MB, far too large for a config; check "
					  "that it is the right file");

	const auto try_reading = [&](const toml::table &root) {
		source_file trial{ file };

		read_config(root, trial, is_input_key);
	};
	source_file source{ file };
	const std::string text = decode_text_file(contents, source);
	const toml::table root = parse_toml(text, file, { "display.main", try_reading });
	config result = read_config(root, source, is_input_key);

	result.warnings = std::move(source.warnings);
	return result;
}

void log_warnings(const config &settings)
{
	for (const auto &warning : settings.warnings)
		log(log_level::warning, warning);
}

config_file load_config(const std::string &path, input_key_check is_input_key)
{
	constexpr std::string_view built_in = R"(
		daemon.realtime_priority = 0
		display.main = { chip = "tm1637", clk = 23, dio = 24, keypad = {} }
	)";
	config_file file;

	if (path.empty()) {
		file.settings = parse_config(built_in, "built-in");
		return file;
	}
	try {
		// One byte more than is allowed, so that a file that is too large is noticed.
		file.contents = read_file(path, max_config_bytes + 1);
		file.path = std::filesystem::absolute(path);
	} catch (const std::system_error &error) {
		throw config_error(fmt::format("{}: {}; check the path and its permissions", path,
					       error.code().message()));
	}
	file.checksum = checksum(file.contents);
	file.settings = parse_config(file.contents, path, is_input_key);
	return file;
}

} // namespace tm163x
