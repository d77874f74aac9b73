// SPDX-License-Identifier: MIT

#include "paged_display.hpp"
#include "tm163x/base/toml/error.hpp"

namespace tm163x {
namespace {

const std::string led_and_key = "[display.main]\nchip = 'tm1638'\nclk = 23\ndio = 24\nstb = 25\n";

config with_actions(const std::string &entries, const std::string &rest = "",
		    const std::string &keypad = "{}")
{
	return parse_config(led_and_key + "keypad = " + keypad + "\n[display.main.actions]\n" +
				    entries + '\n' + rest,
			    "f");
}

const std::string alarm_page =
	page("show = 'clock'\nstay = true\nwake = true\nwhen = '07:00-07:05'\nname = 'up'");

} // namespace

TEST(action_config, an_entry_names_a_key_and_perhaps_an_event_and_a_time)
{
	const config settings = with_actions("s2 = 'on'\n'2 Double-Clicked' = 'on'\n'vol up held "
					     "1.5s' = 'on'\n'S8 repeated' = 'on'",
					     "", "{ names = { S8 = 'Vol up' } }");
	const std::vector<key_trigger> expected{ { 1 },
						 { 2, key_action::double_clicked },
						 { 7, key_action::held, 1500ms },
						 { 7, key_action::repeated } };

	ASSERT_EQ(settings.actions.at("main").size(), expected.size());
	for (std::size_t index = 0; index < expected.size(); index++)
		EXPECT_EQ(settings.actions.at("main")[index].trigger, expected[index]);
}

TEST(action_config, quotes_group_words_and_nothing_expands)
{
	const config settings = with_actions(
		R"(S1 = ["text \"a  b\" '\"' $HOME * \\n", 'OFF -d other', "on\u00a0--all", { command = 'x $1' }])",
		"[display.other]\nchip = 'tm1637'\nclk = 5\ndio = 6\n");
	const action_steps &steps = settings.actions.at("main").at(0).steps;
	std::vector<std::string> displays;

	for (const action_step &step : steps)
		displays.push_back(step.display);
	EXPECT_EQ(steps.at(0).command.value_or(display_command{}).content.text,
		  R"(a  b " $HOME * \n)");
	EXPECT_EQ(join(displays), "main, other, main, other, main");
	EXPECT_EQ(steps.back(), (action_step{ "x $1", std::nullopt, "main" }));
}

TEST(action_config, each_mistake_in_an_entry_has_its_line_and_its_fix)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{ "S9 = 'on'", "S9 names no key; " },
		{ "'S1 hold' = 'on'", R"(unknown event "hold"; did you mean "held"?)" },
		{ "'S1 held 3' = 'on'", "with its unit, as in \"held 3s\"" },
		{ "'S1 clicked 3s' = 'on'", "only held takes a time" },
		{ "S1 = 'pgae next'", R"(did you mean "page"?)" },
		{ "S1 = 'mpc toggle'", R"(for a shell command, write { command = "..." })" },
		{ "S1 = 'tm163xctl on'", "only what comes after tm163xctl" },
		{ "S1 = 'reload'", R"(unknown action "reload")" },
		{ "S1 = '-d main status'", R"(unknown action "status")" },
		{ "S1 = 'text a --priorty 1'", R"(did you mean "--priority"?)" },
		{ "S1 = 'text a --at 9'", "--at must be" },
		{ "S1 = 'text a --hold'", "--hold is not for an action" },
		{ "S1 = 'text -'", "no standard input" },
		{ "S1 = \"text it's\"", "is not closed" },
		{ "S1 = 'on -d mian'", R"(did you mean "main"?)" },
		{ "S1 = 'indicator led9 on'", R"("led9" is not an LED of display.main)" },
		{ "S1 = 'page nxt'", R"(did you mean "next"?)" },
		{ "S1 = 'page up'", "cannot be chosen, since it stays" },
		{ "S1 = 'snooze 9'", "a time with a unit, such as 9m" },
		{ "S1 = 'snooze 0s'", "from 1 ms" },
		{ "S1 = ''", "it is empty" },
		{ "S1 = []", "is an empty list" },
		{ "S1 = 5", "must be an action such as" },
		{ "S1 = { comand = 'x' }", R"(did you mean "command"?)" },
		{ "S1 = { command = ' ' }", "is empty" },
	};

	for (const auto &[entry, fix] : cases) {
		const std::string &line = entry;
		const std::string message =
			message_of<config_error>([&] { with_actions(line, alarm_page); });

		EXPECT_TRUE(message.starts_with("f:8: display.main.actions")) << message;
		EXPECT_NE(message.find(fix), message.npos) << message;
	}
}

TEST(action_config, two_entries_for_one_event_are_refused)
{
	for (const char *entries : { "S1 = 'on'\n0 = 'off'", "S1 = 'on'\n's1 pressed' = 'off'",
				     "'S1 held' = 'on'\n'S1 held 800ms' = 'off'",
				     "S1 = 'on'\n'S1 clicked' = 'off'\n'S1 held' = 'on'" }) {
		const std::string message =
			message_of<config_error>([&] { with_actions(entries); });

		EXPECT_TRUE(message.starts_with("f:9: ")) << message;
		EXPECT_NE(message.find("is the same event as"), message.npos) << message;
	}
	EXPECT_NO_THROW(with_actions(
		"S1 = 'on'\n'S1 clicked' = 'off'\n'S2 held' = 'on'\n'S2 held 3s' = 'off'"));
}

TEST(action_config, an_event_that_the_keypad_has_switched_off_is_refused)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{ "held", "long_press_ms" },
		{ "repeated", "long_press_ms" },
		{ "repeated", "repeat_ms" },
		{ "double-clicked", "double_click_ms" },
	};

	for (const auto &each : cases) {
		const std::string message = message_of<config_error>([&] {
			with_actions("'S1 " + each.first + "' = 'on'", "",
				     "{ " + each.second + " = 0 }");
		});

		EXPECT_NE(message.find("the keypad has " + each.second + " = 0"), message.npos)
			<< message;
	}
	EXPECT_NE(message_of<config_error>([] {
			  parse_config(led_and_key + "actions.S1 = 'on'", "f");
		  }).find("add a line [display.main.keypad]"),
		  std::string::npos);
}

TEST(action_config, each_mistake_in_a_page_has_its_line_and_its_fix)
{
	const std::string earlier =
		page("show = 'indicator'\nindicator = 'led1'\nvalue = 1\nname = 'one'");
	const std::vector<std::pair<std::string, std::string>> cases{
		{ "show = 'clock'\nname = 'a b'", "name must be up to 64 letters" },
		{ "show = 'clock'\nname = 'Next'", "name cannot be \"next\"" },
		{ "show = 'clock'\nname = 'ONE'", "name is that of page 1 already" },
		{ "show = 'clock'\nhidden = true", "hidden needs a name" },
		{ "show = 'clock'\nhidden = true\nname = 'a'\nstay = true",
		  "this page has stay = true" },
		{ "show = 'text'\nabove = 1\nfile = '/f'", "above is only for a number" },
		{ "show = 'number'\nabove = 1\nvalue = 2", "above is for a page with a source" },
		{ "show = 'number'\nbelow = 1\nabove = 1\nfile = '/f'",
		  "below must be more than above" },
		{ "show = 'number'\nhysteresis = 1\nfile = '/f'",
		  "hysteresis needs above or below" },
		{ "show = 'number'\nhysteresis = -1\nabove = 0\nfile = '/f'",
		  "hysteresis must be 0 or more" },
		{ "show = 'level'\nabove = 90\nfile = '/f'", "write 0.2 for 20%" },
		{ "show = 'clock'\non_start = 'snooze'", "on_start cannot snooze" },
		{ "show = 'clock'\non_end = 'page two'", "no page has name = \"two\"" },
		{ "show = 'indicator'\nindicator = 'led1'\nvalue = 1", "belongs to page 1" },
		{ "show = 'indicator'\nindicator = 'led9'\nvalue = 1",
		  "is not an LED of display.main" },
		{ "show = 'indicator'\nstay = true\nindicator = 'led2'\nvalue = 1",
		  "this one is on LEDs" },
		{ "show = 'text'\nindicator = 'led2'\nvalue = 1",
		  "is only for show = \"indicator\"" },
		{ "show = 'level'\nindicators = ['led2', 'led2']\nvalue = 1", "has led2 twice" },
		{ "show = 'number'\nindicators = ['led2']\nvalue = 1", "is only for a bar" },
	};

	for (const auto &each : cases) {
		const std::string message = message_of<config_error>(
			[&] { parse_config(led_and_key + earlier + page(each.first), "f"); });

		EXPECT_TRUE(message.starts_with("f:13: display.main.page")) << message;
		EXPECT_NE(message.find(each.second), message.npos) << message;
	}
}

/// An upgrade keeps a snooze only if it gives a page the identity that the release before did.
TEST(action_config, a_page_keeps_its_identity_until_its_values_change)
{
	const auto identity_of_last = [](const std::string &pages) {
		return parse_config(led_and_key + pages, "f").pages.at("main").back().identity;
	};
	const std::string first = page("show = 'clock'\non_start = ['on', { command = 'x' }]");

	// FNV-1a of: main{"on_start"=["on", {"command"="x"}], "show"="clock"}
	EXPECT_EQ(identity_of_last(first), "616e4a690ce9a5e2");
	EXPECT_EQ(identity_of_last(alarm_page +
				   page("on_start=[\"on\",{command='x'}] # new\nshow='clock'")),
		  identity_of_last(first));
	EXPECT_NE(identity_of_last(page("show = 'clock'\non_start = ['on', { command = 'y' }]")),
		  identity_of_last(first));
	EXPECT_NE(identity_of_last(first + first), identity_of_last(first));
}

} // namespace tm163x
