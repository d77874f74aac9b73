// SPDX-License-Identifier: MIT

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/output.hpp"

int main(int argc, char **argv)
{
	using namespace tm163x;
	using namespace tm163x::ctl;

	arguments args;

	try {
		parse_arguments(argc, argv, args);
		return args.run ? args.run(args) : 0;
	} catch (const failure &error) {
		return report(error, args.json);
	} catch (const bus_error &error) {
		return report({ cause::not_running, error.what() }, args.json);
	} catch (const std::exception &error) {
		return report({ cause::other, error.what() }, args.json);
	}
}
