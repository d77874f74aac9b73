// SPDX-License-Identifier: MIT

#include "clients/actions/grants.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {

namespace {

struct grant {
	/// As tm163x-grant takes it.
	std::string_view name;
	std::string_view allows;
	/// What programs print when they lack it.
	std::array<std::string_view, 2> refusals;
};

constexpr grant sound_grant{ "sound", "play sound", { "ALSA lib", "/dev/snd" } };
constexpr grant gpio_grant{ "gpio", "use GPIOs", { "gpiochip", "/dev/gpiomem" } };
constexpr grant power_grant{ "power",
			     "power off or reboot",
			     { "Call to PowerOff failed", "Call to Reboot failed" } };
constexpr std::array all_grants{ &sound_grant, &gpio_grant, &power_grant };

struct known_program {
	std::string_view name;
	std::string_view package;
	const grant *needs = nullptr;
};

constexpr auto known_programs = std::to_array<known_program>({
	{ "amixer", "alsa-utils", &sound_grant },
	{ "aplay", "alsa-utils", &sound_grant },
	{ "speaker-test", "alsa-utils", &sound_grant },
	{ "espeak-ng", "espeak-ng", &sound_grant },
	{ "mpg123", "mpg123", &sound_grant },
	{ "gpioset", "gpiod", &gpio_grant },
	{ "pinctrl", "raspi-utils", &gpio_grant },
	{ "poweroff", "systemd-sysv", &power_grant },
	{ "reboot", "systemd-sysv", &power_grant },
	{ "shutdown", "systemd-sysv", &power_grant },
	{ "curl", "curl" },
	{ "mosquitto_pub", "mosquitto-clients" },
	{ "mpc", "mpc" },
});

/// The PATH that systemd gives a service.
constexpr std::array service_path{ "/usr/local/sbin", "/usr/local/bin", "/usr/sbin",
				   "/usr/bin",        "/sbin",          "/bin" };

/// Words that may stand before the name of a program.
constexpr auto leading_words =
	std::to_array<std::string_view>({ "!", "{", "do", "elif", "else", "env", "exec", "if",
					  "sudo", "then", "timeout", "until", "while" });

constexpr const char *drop_in_folder = "/etc/systemd/system/tm163x-actions.service.d";
constexpr const char *polkit_service =
	"/usr/share/dbus-1/system-services/org.freedesktop.PolicyKit1.service";

/// The words of one program's call, without their quotes.
using shell_call = std::vector<std::string>;

/// Cuts a command at `;`, `&&`, `|` and the like. What stands in quotes stays in one word.
std::vector<shell_call> split_shell_calls(std::string_view command)
{
	constexpr std::string_view call_ends = ";&|()`\n";
	std::vector<shell_call> calls{ { "" } };
	char open_quote = 0;
	bool is_escaped = false;

	for (const char letter : command) {
		std::string &word = calls.back().back();

		if (is_escaped) {
			word += letter;
			is_escaped = false;
		} else if (letter == '\\' && open_quote != '\'') {
			is_escaped = true;
		} else if (open_quote && letter == open_quote) {
			open_quote = 0;
		} else if (!open_quote && (letter == '"' || letter == '\'')) {
			open_quote = letter;
		} else if (!open_quote && (letter == ' ' || letter == '\t')) {
			calls.back().emplace_back();
		} else if (!open_quote && call_ends.find(letter) != std::string_view::npos) {
			calls.push_back({ "" });
		} else {
			word += letter;
		}
	}
	for (shell_call &call : calls)
		std::erase(call, "");
	return calls;
}

/// Whether @p word leads up to a program, as all but the last of `do LANG=C timeout 5 aplay` do.
bool leads_to_program(const std::string &word)
{
	const bool is_listed = std::ranges::count(leading_words, word) > 0;
	const bool is_flag = word.starts_with('-');
	const bool is_time = word.front() >= '0' && word.front() <= '9';
	const bool is_variable = word.find('=') != std::string::npos;

	return is_listed || is_flag || is_time || is_variable;
}

/// Collects the sentences for one command, each only once.
class grant_advice {
public:
	explicit grant_advice(std::string root) : root_(std::move(root)) {}

	void check_command(const std::string &command)
	{
		for (const shell_call &call : split_shell_calls(command))
			check_call(call);
	}

	void check_errors(const std::string &errors)
	{
		// A program signs its errors, as in "aplay: ...", and so does the shell if it finds
		// none.
		for (const known_program &program : known_programs) {
			const std::string signature = fmt::format("{}:", program.name);

			if (std::ranges::count(split(errors, " \n"), signature) > 0)
				check_program(std::string(program.name));
		}
		for (const grant *each : all_grants) {
			for (const std::string_view refusal : each->refusals) {
				if (errors.find(refusal) != std::string::npos)
					check_grant(*each);
			}
		}
	}

	const std::vector<std::string> &sentences() const { return sentences_; }

private:
	void check_call(const shell_call &call)
	{
		const auto program = std::ranges::find_if_not(call, leads_to_program);
		const auto has_argument = [&](std::string_view word) {
			return std::find(program, call.end(), word) != call.end();
		};

		if (program == call.end())
			return;
		if (std::find(call.begin(), program, "sudo") != program)
			add("sudo does not work in an action, so leave it out");
		check_program(*program);

		const bool is_systemctl =
			*program == "systemctl" || program->ends_with("/systemctl");
		if (is_systemctl && (has_argument("poweroff") || has_argument("reboot")))
			check_grant(power_grant);
	}

	/// @p path is a program's name, perhaps with a folder before it.
	void check_program(const std::string &path)
	{
		const std::string name = path.substr(path.rfind('/') + 1);
		const auto program = std::ranges::find(known_programs, name, &known_program::name);

		if (program == known_programs.end())
			return;
		if (!is_installed(path))
			add_package(name, program->package);
		if (program->needs)
			check_grant(*program->needs);
	}

	void check_grant(const grant &needed)
	{
		if (&needed == &power_grant && !path_exists(root_ + polkit_service))
			add_package("polkit", "polkitd");
		if (!path_exists(fmt::format("{}{}/{}.conf", root_, drop_in_folder, needed.name)))
			add(fmt::format("actions may not {} yet; run: sudo tm163x-grant {}",
					needed.allows, needed.name));
	}

	bool is_installed(const std::string &path) const
	{
		if (path.starts_with('/'))
			return path_exists(root_ + path);
		return std::ranges::any_of(service_path, [&](const char *folder) {
			return path_exists(fmt::format("{}{}/{}", root_, folder, path));
		});
	}

	void add_package(std::string_view name, std::string_view package)
	{
		add(fmt::format("{} is not installed; run: sudo apt install {}", name, package));
	}

	void add(const std::string &sentence)
	{
		if (std::ranges::count(sentences_, sentence) == 0)
			sentences_.push_back(sentence);
	}

	std::string root_;
	std::vector<std::string> sentences_;
};

} // namespace

std::vector<std::string> missing_grants(const std::string &command, const std::string &root)
{
	grant_advice advice(root);

	advice.check_command(command);
	return advice.sentences();
}

std::string advise_grant(const std::string &command, const std::string &errors,
			 const std::string &root)
{
	grant_advice advice(root);

	advice.check_command(command);
	advice.check_errors(errors);
	return join(advice.sentences(), "; and ");
}

} // namespace tm163x
