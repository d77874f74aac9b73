// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The main thread's link to one chip.

#include "daemon/service/wire_context.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/model/keypad/sample.hpp"

namespace tm163x {

/// One chip as the main thread sees it: gets the lines, or keeps trying, runs a chip_task on them,
/// and puts that task's reports into words.
class chip_connection {
public:
	/// @p on_retry runs after each new try for the lines.
	chip_connection(wire_context &context, const display_config &config, callback on_retry);
	~chip_connection();

	void want(const chip_state &state);
	/// Takes in the wire thread's news, and returns the key samples among it.
	std::vector<key_sample> update();
	/// Gives up the lines for good. The last wanted state is still sent, in the background.
	void close();
	/// The same, but blocks until that state has been tried. It is for when the loop has ended.
	void close_and_wait();
	/// Goes offline. Call it after close(), once the calls that did reach the chip are
	/// answered.
	void give_up();

	/// Generations of the state: the last that was wanted, and the last that the chip took.
	std::uint64_t wanted() const { return wanted_; }
	std::uint64_t taken() const { return taken_; }

	/// Before the first transfer it is neither online nor offline.
	bool online() const { return presence_ == presence::online; }
	bool offline() const { return presence_ == presence::offline; }
	const std::string &status() const { return status_; }
	std::map<std::string, std::uint64_t> statistics();
	/// As the lines were last found, or until then as the config gives them.
	const line_offsets &offsets() const { return offsets_; }

	/// Null unless the daemon simulates.
	sim::chip *simulated() const { return simulated_; }

private:
	enum class presence { unknown, online, offline };

	void open();
	void make_circuit();
	held_lines connect_to_circuit();
	void release();
	void log_wire_events();
	void take_report(const wire_report &report);
	void set_status(std::string status, bool offline);

	wire_context &context_;
	const display_config &config_;
	timer retry_;
	std::shared_ptr<sim::circuit> circuit_;
	sim::chip *simulated_ = nullptr;
	held_lines lines_;
	line_offsets offsets_;
	std::unique_ptr<chip_task> task_;
	/// Set while open() is put off, because a chip that is closing may still have the lines.
	bool waits_for_closing_chips_ = false;
	chip_state state_;
	std::uint64_t wanted_ = 0;
	std::uint64_t taken_ = 0;
	std::string status_ = "starting";
	presence presence_ = presence::unknown;
};

} // namespace tm163x
