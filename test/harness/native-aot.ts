import { join } from "node:path";
import { execute, scratchFolder, SHORT_LIVED, toolchain, writeFiles, type Assembly } from "./csharp";

/**
 * Compiles a program ahead of time, fully trimmed and with no root descriptors, and gives the binary's path.
 * `entryClass` has a public `Main(string[])`.
 */
export async function publishNative(program: Assembly, entryClass: string): Promise<string> {
  const folder = scratchFolder();
  const references = [program.path, ...program.dependencies].map((path) => `<Reference Include="${path}" />`);
  const project = `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup>
      <OutputType>Exe</OutputType>
      <TargetFramework>net${toolchain!.runtimeVersion}</TargetFramework>
      <PublishAot>true</PublishAot>
      <TrimMode>full</TrimMode>
      <NuGetAudit>false</NuGetAudit>
      <StripSymbols>false</StripSymbols>
      <DebugType>none</DebugType>
      <Optimize>false</Optimize>
    </PropertyGroup>
    <ItemGroup>${references.join("")}</ItemGroup>
  </Project>`;
  writeFiles(folder, [
    { path: "Native.csproj", content: project },
    { path: "Native.cs", content: `${entryClass}.Main(args);` },
  ]);
  const flags = ["--use-current-runtime", "--disable-build-servers", "--output", join(folder, "out")];
  await execute("dotnet", ["publish", join(folder, "Native.csproj"), ...flags], { env: SHORT_LIVED });
  return join(folder, "out/Native");
}
