// SPDX-License-Identifier: MIT

#include "clients/actions/grants.hpp"

#include "temp_tree.hpp"

namespace tm163x {
namespace {

class grants : public testing::Test {
protected:
	void give(const std::string &name)
	{
		machine.put("etc/systemd/system/tm163x-actions.service.d/" + name + ".conf", "");
	}

	void install_polkit()
	{
		machine.put("usr/share/dbus-1/system-services/org.freedesktop.PolicyKit1.service",
			    "");
	}

	std::string advice(const std::string &errors) { return advise_grant(errors, machine.root); }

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
	const std::string no_card = "aplay: main:831: audio open error: No such file or directory";

	EXPECT_EQ(advice("sh: 1: aplay: not found"), no_aplay + "; and " + no_sound);
	machine.put("usr/bin/aplay", "");
	EXPECT_EQ(advice(no_card), no_sound);
	give("sound");
	EXPECT_EQ(advice(no_card), "");
}

TEST_F(grants, powering_off_needs_polkit_too)
{
	const std::string refusal = "Call to PowerOff failed: Access denied";

	EXPECT_EQ(advice(refusal), no_polkit + "; and " + no_power);
	give("power");
	EXPECT_EQ(advice(refusal), no_polkit);
	install_polkit();
	EXPECT_EQ(advice(refusal), "");
}

TEST_F(grants, one_grant_does_not_stand_for_another)
{
	machine.put("usr/bin/gpioset", "");
	give("sound");
	give("power");
	EXPECT_EQ(advice("gpioset: cannot find line 'GPIO18'"), no_gpio);
}

TEST_F(grants, a_program_with_no_grant_is_only_asked_for)
{
	EXPECT_EQ(advice("sh: 1: /usr/bin/mpc: not found"),
		  "mpc is not installed; run: sudo apt install mpc");
	machine.put("usr/local/bin/mpc", "");
	EXPECT_EQ(advice("mpc: Connection refused"), "");
}

TEST_F(grants, sudo_is_to_be_left_out)
{
	EXPECT_EQ(advice("sudo: The \"no new privileges\" flag is set"),
		  "sudo does not work in an action, so leave it out");
}

TEST_F(grants, the_errors_tell_what_a_script_needs)
{
	EXPECT_EQ(advice("/usr/local/bin/ring: 2: aplay: not found\n"),
		  no_aplay + "; and " + no_sound);
	EXPECT_EQ(advice("ALSA lib confmisc.c:855:(parse_card) cannot find card '0'"), no_sound);
	EXPECT_EQ(advice("PermissionError: '/dev/gpiochip0'"), no_gpio);
	install_polkit();
	EXPECT_EQ(advice("Call to Reboot failed: Access denied"), no_power);
}

TEST_F(grants, a_failure_with_another_cause_gets_no_advice)
{
	EXPECT_EQ(advice("cat: /etc/shadow: Permission denied"), "");
	EXPECT_EQ(advice("replay: no such file; reboot the router"), "");
}

} // namespace
} // namespace tm163x
