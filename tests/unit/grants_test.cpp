// SPDX-License-Identifier: MIT

#include "clients/actions/grants.hpp"

#include "temp_tree.hpp"

namespace tm163x {
namespace {

class grants : public testing::Test {
protected:
	using sentences = std::vector<std::string>;

	void give(const std::string &name)
	{
		machine.put("etc/systemd/system/tm163x-actions.service.d/" + name + ".conf", "");
	}

	void install_polkit()
	{
		machine.put("usr/share/dbus-1/system-services/org.freedesktop.PolicyKit1.service",
			    "");
	}

	sentences missing(const std::string &command)
	{
		return missing_grants(command, machine.root);
	}

	std::string advice(const std::string &command, const std::string &errors)
	{
		return advise_grant(command, errors, machine.root);
	}

	temp_tree machine;
	const std::string no_aplay = "aplay is not installed; run: sudo apt install alsa-utils";
	const std::string no_polkit = "polkit is not installed; run: sudo apt install polkitd";
	const std::string no_sound = "actions may not play sound yet; run: sudo tm163x-grant sound";
	const std::string no_gpio = "actions may not use GPIOs yet; run: sudo tm163x-grant gpio";
	const std::string no_power =
		"actions may not power off or reboot yet; run: sudo tm163x-grant power";
};

TEST_F(grants, each_sentence_goes_once_the_owner_has_done_what_it_says)
{
	EXPECT_EQ(missing("aplay -q beep.wav"), (sentences{ no_aplay, no_sound }));
	machine.put("usr/bin/aplay", "");
	EXPECT_EQ(missing("aplay -q beep.wav"), sentences{ no_sound });
	give("sound");
	EXPECT_EQ(missing("aplay -q beep.wav"), sentences{});
}

TEST_F(grants, powering_off_needs_polkit_too)
{
	EXPECT_EQ(missing("systemctl poweroff"), (sentences{ no_polkit, no_power }));
	give("power");
	EXPECT_EQ(missing("systemctl poweroff"), sentences{ no_polkit });
	install_polkit();
	EXPECT_EQ(missing("systemctl poweroff"), sentences{});
}

TEST_F(grants, every_way_to_power_off_is_known)
{
	install_polkit();
	machine.put("sbin/reboot", "");
	machine.put("usr/sbin/shutdown", "");
	for (const char *command :
	     { "/usr/bin/systemctl -i reboot", "reboot", "/sbin/reboot", "sync; shutdown -h now" })
		EXPECT_EQ(missing(command), sentences{ no_power }) << command;
}

TEST_F(grants, one_grant_does_not_stand_for_another)
{
	machine.put("usr/bin/gpioset", "");
	give("sound");
	give("power");
	EXPECT_EQ(missing("gpioset -t 300ms,0 GPIO18=1"), sentences{ no_gpio });
}

TEST_F(grants, a_program_is_found_anywhere_in_a_command_and_named_once)
{
	machine.put("usr/bin/aplay", "");
	for (const char *command :
	     { "while aplay a.wav; do sleep 1; done", "for n in 1 2; do aplay a.wav; done",
	       "true&&aplay a.wav||aplay b.wav", "cat a.wav | 'aplay'",
	       "(exec /usr/bin/aplay a.wav)", "LANG=C timeout -k 1 5s aplay a.wav",
	       "echo \"it's\" \\\"\n\taplay a.wav" })
		EXPECT_EQ(missing(command), sentences{ no_sound }) << command;
}

TEST_F(grants, a_word_that_is_not_run_needs_nothing)
{
	for (const char *command :
	     { "", " ; ", "echo aplay", "ssh nas systemctl poweroff", "logger 'done; reboot now'",
	       "echo a\\; reboot", "systemctl is-active nginx", "replay", "echo 'open", "echo \\",
	       "A=1" })
		EXPECT_EQ(missing(command), sentences{}) << command;
}

TEST_F(grants, a_program_with_no_grant_is_only_asked_for)
{
	EXPECT_EQ(missing("mpc toggle"),
		  sentences{ "mpc is not installed; run: sudo apt install mpc" });
	machine.put("usr/local/bin/mpc", "");
	EXPECT_EQ(missing("mpc toggle"), sentences{});
}

TEST_F(grants, sudo_is_to_be_left_out)
{
	install_polkit();
	EXPECT_EQ(missing("sudo systemctl poweroff"),
		  (sentences{ "sudo does not work in an action, so leave it out", no_power }));
}

TEST_F(grants, the_errors_tell_what_a_script_needs)
{
	const std::string script = "/usr/local/bin/ring";

	EXPECT_EQ(advice(script, script + ": 2: aplay: not found\n"),
		  no_aplay + "; and " + no_sound);
	EXPECT_EQ(advice(script, "ALSA lib confmisc.c:855:(parse_card) cannot find card '0'"),
		  no_sound);
	EXPECT_EQ(advice(script, "PermissionError: '/dev/gpiochip0'"), no_gpio);
	install_polkit();
	EXPECT_EQ(advice(script, "Call to PowerOff failed: Access denied"), no_power);
}

TEST_F(grants, a_failure_with_another_cause_gets_no_advice)
{
	machine.put("usr/bin/aplay", "");
	give("sound");
	EXPECT_EQ(
		advice("aplay a.wav", "aplay: main:831: audio open error: Device or resource busy"),
		"");
	EXPECT_EQ(advice("cat /etc/shadow", "cat: /etc/shadow: Permission denied"), "");
}

} // namespace
} // namespace tm163x
