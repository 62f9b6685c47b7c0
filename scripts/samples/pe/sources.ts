// What the samples are built from, by file name.

export const SOURCES: Record<string, string> = {
  "app.c": `
__declspec(dllimport) void ExitProcess(unsigned);
__declspec(dllimport) unsigned GetTickCount(void);
__declspec(dllimport) int Unnamed(void);
int MessageBeep(unsigned), Late(void);
void *__stdcall __delayLoadHelper2(void *descriptor, void *slot) { return 0; }
void start(void) { ExitProcess(GetTickCount() + Unnamed() + MessageBeep(0) + Late()); }
`,
  "kernel32.def": "LIBRARY kernel32.dll\nEXPORTS\nExitProcess\nGetTickCount\nUnnamed @40000 NONAME\n",
  "user32.def": "LIBRARY user32.dll\nEXPORTS\nMessageBeep\nLate @7 NONAME\n",
  "app.rc": `
1 VERSIONINFO
FILEVERSION 1,2,40000,65535
PRODUCTVERSION 5,6,7,8
{
  BLOCK "StringFileInfo" {
    BLOCK "040904b0" {
      VALUE "FileDescription", "Sample program"
      VALUE "Comments", ""
      VALUE "ProductName", "unbyte"
    }
    BLOCK "040704b0" { VALUE "FileDescription", L"Gr\\x00f6\\x00dfe" }
  }
  BLOCK "VarFileInfo" { VALUE "Translation", 0x409, 1200, 0x407, 1200 }
}
NOTE TEXT { "a resource of a named type" }
`,
  "resources.rc": `
LANGUAGE 9, 1
1 ICON "main.ico"
2 ICON "other.ico"
1 24 "app.manifest"
NOTE TEXT { "odd" }
VS_VERSION_INFO VERSIONINFO FILEVERSION 9,9,9,9 { BLOCK "StringFileInfo" { BLOCK "040904b0" { VALUE "A", "a" } } }
1 VERSIONINFO FILEVERSION 1,2,3,4 { BLOCK "StringFileInfo" { BLOCK "040904b0" { VALUE "ProductName", "Clock" } } }
LANGUAGE 7, 1
1 VERSIONINFO FILEVERSION 1,2,3,4 { BLOCK "StringFileInfo" { BLOCK "040704b0" { VALUE "ProductName", "Uhr" } } }
`,
  "app.manifest": `\ufeff<assembly xmlns="urn:schemas-microsoft-com:asm.v1" manifestVersion="1.0">
  <description>Größe</description>
  <!-- <requestedExecutionLevel level="highestAvailable"/> -->
  <trustInfo xmlns="urn:schemas-microsoft-com:asm.v3"><security><requestedPrivileges>
    <requestedExecutionLevel level="asInvoker"/>
  </requestedPrivileges></security></trustInfo>
</assembly>
`,
  "library.c": `
int counter = 1;
int add(int a, int b) { return a + b; }
int hidden(void) { return counter; }
`,
  "library.def":
    "LIBRARY library.dll\nEXPORTS\nadd @10\ncounter @11 DATA\nhidden @13 NONAME\nNap = KERNEL32.Sleep @14\n",
  "boot.c": "int start(void) { return 0; }\n",
  "a-source-file-with-a-long-name.c": `
extern int an_external_function(void);
__attribute__((weak)) int fallback(void) { return 2; }
__attribute__((section(".a_long_section_name"))) int exactly8 = 1;
char zeroed[5000] = {0};
int größe(void) { return an_external_function() + fallback(); }
`,
  "gnu.s": `
  .file "a-source-file-with-a-long-name.s"
  .text
  .globl start
start:
  ret
  .section .a_long_section_name, "dr"
  .globl a_long_symbol_name
a_long_symbol_name:
  .long 1
  .globl absolute
  .set absolute, 42
`,
};
